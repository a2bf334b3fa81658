// Runs the tests in ../jest under Jest itself.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { INTEGRATIONS, project } from "./recipes";

const JEST = createRequire(import.meta.url).resolve("jest/bin/jest");

function expectToPass(file, config) {
  const settings = JSON.stringify({ testEnvironment: "jsdom", roots: ["jest"], ...config });
  const { status, stderr } = spawnSync(process.execPath, [JEST, "--config", settings, file], {
    cwd: INTEGRATIONS,
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
}

test("the packages work under Jest with jsdom, or say why not", () => {
  expectToPass("plain.test.cjs");
});

test("the docs' setup files let Jest read bytes and compare trees", () => {
  const folder = project("jest");
  expectToPass("recipes.test.cjs", {
    setupFiles: [join(folder, "text-decoder.cjs")],
    setupFilesAfterEnv: [join(folder, "compare-trees.cjs")],
  });
});
