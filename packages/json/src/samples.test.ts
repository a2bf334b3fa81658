import { readFileSync } from "node:fs";
import { Tree } from "@copse/core";
import { expect, test } from "vitest";
import { fromJSON, parse, stringify } from "./index";

const sample = (name) => readFileSync(new URL(`../../../samples/${name}.json`, import.meta.url));
const order = (tree) => tree.records().map(({ id }) => id);

test.each([1, 2, 3])("atuin_stand's run %d replays to the same errors and document", (run) => {
  const { steps, document, depthFirst } = JSON.parse(sample(`elixir-run-${run}`));
  const tree = new Tree();
  const errors = steps.map(({ error: _, ...op }) => {
    try {
      return void tree.apply([op]);
    } catch (error) {
      return error.code;
    }
  });
  expect(errors).toEqual(steps.map(({ error }) => error));
  expect(JSON.parse(stringify(tree))).toEqual(document);
  expect(order(tree)).toEqual(depthFirst);
  expect(order(fromJSON(document))).toEqual(depthFirst);
});

test("Atuin Desktop's export loads in its recorded order", () => {
  expect(order(parse(sample("desktop-export")))).toEqual(
    JSON.parse(sample("desktop-export.order")),
  );
});

test("an imported tree counts all its nodes", () => {
  const tree = parse(sample("desktop-export"));
  expect(tree.size()).toBe(Object.keys(JSON.parse(sample("desktop-export"))).length + 1);
});

test("the built package needs no ajv, eval or Node.js module", () => {
  const code = readFileSync(new URL("../dist/index.js", import.meta.url), "utf8");
  expect(code).not.toMatch(/\beval\(|\bFunction\(|\brequire\(|from "(ajv|node:)/);
});
