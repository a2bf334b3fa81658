import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../testing/scratch";
import { COMMAND, dial, launch, scratchFile, user } from "../testing/harness";

function run(cwd, args, input) {
  const options = { cwd, input, encoding: "utf8", timeout: 100_000 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], options);
  return { status, stdout, stderr };
}

test("it has a health check, and on a signal says goodbye and exits with 0", async () => {
  const { url, port, child, exited } = await launch(scratchFile());
  const [health, other] = await Promise.all(
    ["health", "t"].map((path) => fetch(`http://127.0.0.1:${port}/${path}`)),
  );
  expect([health.status, other.status]).toEqual([200, 404]);
  const { closed } = await dial(`${url}/t`);
  const { tree, settled } = user(`${url}/t`);
  tree.root().createChild("a");
  await settled();
  child.kill("SIGTERM");
  expect([await closed, await exited]).toEqual([1001, [0, null]]);
});

test("it refuses pages, but for those of the origins given", async () => {
  const { url } = await launch(scratchFile(), 0, ["--origin", "http://localhost:5173"]);
  const statusOf = async (origin, headers) => (await dial(`${url}/t`, { origin, headers })).status;
  expect(await statusOf("http://localhost:5173")).toBe(101);
  expect(await statusOf("https://other.example")).toBe(403);
  // A page whose own name has been pointed at this machine.
  expect(await statusOf("http://other.example", { host: "other.example" })).toBe(403);
});

test("with a token, it takes only those who send it", async () => {
  const { url } = await launch(scratchFile(), 0, [], { COPSE_TOKEN: "s&cret" });
  const statusOf = async (query, headers) => (await dial(`${url}/t${query}`, { headers })).status;
  expect([
    await statusOf(""),
    await statusOf("?token=wrong"),
    await statusOf("?token=s%26cret"),
    await statusOf("", { authorization: "Bearer s&cret" }),
  ]).toEqual([403, 403, 101, 101]);
});

test.each([
  [["--host", "0.0.0.0"], "set COPSE_TOKEN"],
  [["--token", ""], "token is empty"],
  [["--port", "x"], "whole number"],
  [["--db", "notes.txt"], "not a database"],
  [["--db", "missing/trees.db"], "missing/trees.db"],
  [["export", "t"], "no file copse.db"],
  [["import", "t", "notes.txt"], "line 1"],
  [["imprt"], "too many arguments"],
])("copse-server %j fails, and says why", (args, cause) => {
  const folder = scratchFolder();
  const notes = "These notes are not a database.\n".repeat(100);
  writeFileSync(join(folder, "notes.txt"), notes);
  const { status, stderr } = run(folder, args);
  expect([status > 0, stderr]).toEqual([true, expect.stringContaining(cause)]);
  expect(readFileSync(join(folder, "notes.txt"), "utf8")).toBe(notes);
});

test("a document goes in and comes out, and replaces a tree only if asked", () => {
  const folder = scratchFolder();
  const text = '{"a":{"id":"a","parent":null,"data":"\\u009b","index":0}}\n';
  expect(run(folder, ["import", "t", "-"], `\ufeff${text}`).status).toBe(0);
  expect(run(folder, ["import", "t", "-"], "{}")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--replace"),
  });
  expect(run(folder, ["export", "t", "--db", "copse.db"]).stdout).toBe(text);
  run(folder, ["import", "t", "-", "--replace"], "{}");
  run(folder, ["export", "t", "-o", "out.json"]);
  expect(readFileSync(join(folder, "out.json"), "utf8")).toBe("{}\n");
});
