import assert from "node:assert";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { Tree } from "../index";
import { grow } from "../testing/grow";

const sample = (data = { name: "B" }) => {
  const tree = grow("a(b) c");
  tree.node("b").setData(data);
  return tree;
};

test("logging shows a tree or a subtree as an outline", () => {
  const tree = sample();
  expect(inspect(tree)).toBe('Tree(4) root\n  "a" null\n    "b" {"name":"B"}\n  "c" null');
  expect(inspect(tree.node("a"))).toBe('TreeNode "a" null\n  "b" {"name":"B"}');
  const node = tree.node("c");
  node.delete();
  expect(inspect(node)).toBe('TreeNode "c" deleted');
});

test("a log is bounded, and sends a terminal no control character", () => {
  const data = `\x1b\x9b${"x".repeat(1000)}`;
  const records = Array.from({ length: 5000 }, (_, at) => ({ id: `${at}`, parent: null, data }));
  const lines = inspect(Tree.from(records)).split("\n");
  expect([lines.length, lines[1].length, lines.at(-1)]).toEqual([51, 123, "…"]);
  expect(lines.join("")).not.toMatch(/\p{Cc}/u);
});

test("a node's JSON is its record", () => {
  const tree = sample();
  expect(JSON.stringify([tree.node("b"), tree.root()])).toBe(
    '[{"id":"b","parent":"a","data":{"name":"B"},"index":0},{"id":null}]',
  );
  const selected = tree.node("c");
  selected.delete();
  expect(JSON.stringify({ selected })).toBe('{"selected":{"id":"c"}}');
});

test("a structured clone has the records", () => {
  const tree = sample();
  expect(structuredClone(tree)).toEqual({ nodeRecords: tree.records() });
  expect(structuredClone(tree.node("b")).nodeId).toBe("b");
});

test.each([
  ["trees with other IDs", grow("a"), grow("b")],
  ["trees in another order", grow("a b"), grow("b a")],
  ["trees with other data", sample(1), sample(2)],
  ["nodes with other IDs", ...grow("a b").root().children()],
  ["nodes with other data", sample(1).node("b"), sample(2).node("b")],
])("%s never pass as equal", (_, one, other) => {
  expect(one).not.toEqual(other);
  expect(one).not.toStrictEqual(other);
  assert.notDeepStrictEqual(one, other);
});

test("trees with the same content are equal, however they were built", () => {
  expect(sample().clone()).toStrictEqual(sample());
  assert.deepStrictEqual(sample().clone(), sample());
});
