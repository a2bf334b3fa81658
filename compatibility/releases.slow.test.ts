import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { surface } from "./surface";

const here = (path) => new URL(path, import.meta.url);
const formats = Object.values(import.meta.glob("./formats/*.js", { eager: true }));
const releases = readdirSync(here("releases"));
const offered = new Set(surface());

describe.each(releases)("release %s", (version) => {
  const stored = (file) => readFileSync(here(`releases/${version}/${file}`));
  const readings = JSON.parse(stored("readings.json"));

  test("has lost no export, type, member, code or flag", () => {
    const lines = String(stored("surface.txt")).trimEnd().split("\n");
    expect(lines.filter((line) => !offered.has(line))).toEqual([]);
  });

  test.each(Object.keys(readings))("%s reads as it did", async (name) => {
    const { read } = formats.find(({ file }) => file === name);
    // As text, so that the order of keys counts.
    const textOf = (value) => JSON.stringify(value, null, 2);
    expect(textOf(await read(stored(name)))).toBe(textOf(readings[name]));
  });
});

test.each(formats)("some release has stored $file", ({ file }) => {
  expect(releases.flatMap((version) => readdirSync(here(`releases/${version}`)))).toContain(file);
});
