import { expect, test } from "vitest";
import { workspace } from "./testing/run";

const MB = 2 ** 20;
const SHORT = /^big\.\w+: memory is short: .* set NODE_OPTIONS=--max-old-space-size=\d+\.\n$/;

/** Runs a command on one file, with a heap of 512 MB. */
function inSmallHeap(name, content, command = "stats") {
  const { run } = workspace({ [name]: content });
  const heap = "NODE_OPTIONS=--max-old-space-size=512";
  return run(`trap "rm ${name}" EXIT; ${heap} copse ${command} ${name}`);
}

/** Numbered lines that take just under `size` bytes. */
function linesOf(size, lineOf) {
  const lines = [];
  for (let left = size - 100; left > 0; left -= lines.at(-1).length) {
    lines.push(lineOf(lines.length + 1));
  }
  return lines.join("");
}

const table = (size) =>
  `id,parent,name\n${linesOf(size, (n) => `${n},${n >> 1 || ""},Node ${n}\n`)}`;

test("16 MB of data that is too deep is refused for its depth", () => {
  const text = `[{"id":"a","parent":null,"x":${"[".repeat(8 * MB)}${"]".repeat(8 * MB)}}]`;
  expect(inSmallHeap("big.json", text)).toEqual({
    status: 1,
    stdout: "",
    stderr: "big.json, line 1: the data is nested over 100 deep.\n",
  });
});

test("YAML just under its limit says that memory is short, and just over it names the limit", () => {
  const yaml = (size) => linesOf(size, (n) => `- name: n${n}\n`);
  const { status, stderr } = inSmallHeap("big.yaml", yaml(16 * MB));
  expect(stderr).toMatch(SHORT);
  expect(status).toBe(2);
  expect(inSmallHeap("big.yaml", yaml(17 * MB)).stderr).toContain("the limit for YAML");
});

test("64 MB of CSV says that memory is short", () => {
  const { status, stderr } = inSmallHeap("big.csv", table(64 * MB));
  expect(stderr).toMatch(SHORT);
  expect(status).toBe(2);
});

test("8 MB of CSV, which has to be tried first, is read", () => {
  const text = table(8 * MB);
  const { stdout } = inSmallHeap("big.csv", text, "validate");
  const rows = text.split("\n").length - 2;
  expect(stdout).toBe(`big.csv: valid csv, ${rows.toLocaleString("en")} nodes\n`);
});
