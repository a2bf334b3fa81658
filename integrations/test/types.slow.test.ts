import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { INTEGRATIONS } from "./recipes";

const TSC = createRequire(import.meta.url).resolve("typescript/bin/tsc");

test("the programs in ../types compile against the built declarations", () => {
  const { status, stdout } = spawnSync(process.execPath, [TSC], {
    cwd: INTEGRATIONS,
    encoding: "utf8",
  });
  expect(status, stdout).toBe(0);
});
