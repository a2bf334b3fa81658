import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "copse-tour-"));
afterAll(() => rmSync(folder, { recursive: true }));

function tour(text) {
  if (text !== undefined) writeFileSync(join(folder, "tree.json"), text);
  const args = [
    join(import.meta.dirname, "../dist/main.js"),
    ...(text === undefined ? [] : ["tree.json"]),
  ];
  return spawnSync(process.execPath, args, { encoding: "utf8", env: { INIT_CWD: folder } });
}

test("the tour draws the sample, moves and deletes, and finds that the copy agrees", () => {
  const { status, stdout } = tour();
  expect(status).toBe(0);
  expect(stdout).toMatch(/├── é-305.*"op":"move".*"op":"delete".*agrees/s);
});

test("two replicas then edit offline, one edit is refused, and all agree", () => {
  expect(tour().stdout).toMatch(/offline.*Phone's edit is refused \(conflict\).*All three agree/s);
});

test("an empty tree will do", () => {
  expect(tour("{}")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("All three agree"),
  });
});

test("it takes the user's file, and keeps its control characters from the terminal", () => {
  const { status, stdout } = tour(
    '{"a":{"id":"a","parent":null,"index":0,"data":{"name":"\\u001b[2J"}}}',
  );
  expect([status, stdout.includes("\u001b")]).toEqual([0, false]);
  expect(stdout).toContain("└── a  \\u001b[2J");
});

test("a bad file gets its problem, and no stack trace", () => {
  const { status, stderr } = tour("[]");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^\S+tree\.json: Found an array[^\n]+\n$/);
});
