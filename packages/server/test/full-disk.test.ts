// It needs util-linux's prlimit, to take a running server's room on the disk and give it back.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { launch, scratchFile, until } from "../src/testing/harness";
import { writers } from "../src/testing/writers";

test("edits stay pending while SQLite can't grow its files, and land once it can", async () => {
  const server = await launch(scratchFile());
  const limit = (bytes) =>
    execFileSync("prlimit", [`--pid=${server.child.pid}`, `--fsize=${bytes}:`]);
  const name = encodeURIComponent("\x1b[2J\nfake line");
  const crowd = writers([`${server.url}/${name}`, `${server.url}/${name}`]);
  await crowd.progress();
  limit(4096);
  await until(() => server.log.endsWith("\n"));
  limit("unlimited");
  await crowd.progress();
  await crowd.finish();
  expect(server.log).toMatch(/^(copse-server: tree "\\u001b\[2J\\nfake line": [^\n]*\n)+$/);
});
