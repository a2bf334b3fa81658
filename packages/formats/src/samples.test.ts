import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { detect, formats } from "./index";
import { readAsFile } from "./testing/read-as-file";

const SAMPLES = new URL("../../../samples/", import.meta.url);
const textOf = (name) => readFileSync(new URL(name, SAMPLES), "utf8");
const EXPECTED = JSON.parse(textOf("files/expected.json"));

/** The samples that may be refused and are, each with its cause. */
const CAUSES = {
  "bookmarks.html": "bookmarks in HTML",
  "dump.sql": "this is SQL",
  "md-table.md": "this is a table, not a list. To settle it, use the format csv.",
  "nexus.tre": "this is NEXUS",
};

test("every sample has an expected tree", () => {
  const files = readdirSync(new URL("files", SAMPLES)).filter((name) => name !== "expected.json");
  expect(files.sort()).toEqual(Object.keys(EXPECTED).sort());
});

test.each(Object.entries(EXPECTED))("%s gives %j, however it is saved", (name, expected) => {
  const text = textOf(`files/${name}`);
  const windows = `\ufeff${text.replaceAll("\n", "\r\n")}\r\n\r\n`;
  for (const source of [text, windows, Buffer.from(windows, "utf16le")]) {
    const { tree, refusal } = readAsFile(name, source);
    if (expected.mayRefuse && CAUSES[name]) expect(refusal).toContain(CAUSES[name]);
    else expect(tree ?? refusal).toBe(expected.tree);
  }
});

test.each(JSON.parse(textOf("written-by-0.1.0.json")))(
  "what 0.1.0 wrote as $format reads as it did there: %#",
  ({ format, options, text, isDetected, records }) => {
    const reader = formats.find(({ name }) => name === format);
    const tree = reader.read(text, options);
    expect(tree.records().map(({ id, parent, data }) => [id, parent, data])).toEqual(records);
    if (isDetected) expect(detect(text)).toEqual([reader]);
  },
);
