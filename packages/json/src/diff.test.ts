import { Tree } from "@copse/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { diff, parse, stringify } from "./index";
import { anyTree, shapeOf } from "./testing/trees";

/** The reverse of `shapeOf`. */
const treeOf = (shape) =>
  Tree.from(
    (shape.match(/\S+/g) ?? []).map((word) => ({
      id: word.split("<")[0],
      parent: word.split("<")[1] ?? null,
    })),
  );

test.each([
  ["equal trees", "a b<a", "a b<a", ""],
  ["a moved subtree", "a b<a c<b d", "d a<d b<a c<b", "move a"],
  ["a deleted subtree", "a b<a c<b d", "d", "delete a"],
  ["the first child gone last", "a b c d e", "b c d e a", "move a"],
  ["the last child gone first", "a b c d e", "e a b c d", "move e"],
  ["a parent and child that swap", "a b<a", "b a<b", "move b, move a"],
  ["a node that outlives its parent", "a b<a c<b d<b e<c", "c", "move c, delete a, delete e"],
  ["a new parent for an old node", "a b<a", "n a<n b<a", "create n, move a"],
])("%s", (_, before, after, expected) => {
  const tree = treeOf(before);
  const ops = diff(tree, treeOf(after));
  expect(ops.map(({ op, id }) => `${op} ${id}`).join(", ")).toBe(expected);
  tree.apply(ops);
  expect(shapeOf(tree)).toBe(after);
});

test.each([
  [{ a: 1, b: [0] }, { b: [-0], a: 1, c: undefined }, 0],
  [{}, [], 1],
  [{}, null, 1],
  [{}, { constructor: null }, 1],
  [JSON.parse('{"__proto__":{}}'), {}, 1],
  [[1, 2], [1], 1],
  [1, "1", 1],
])("the data %j and %j take %d ops, either way", (first, second, count) => {
  const [a, b] = [first, second].map((data) => Tree.from([{ id: "a", parent: null, data }]));
  expect([diff(a, b).length, diff(b, a).length]).toEqual([count, count]);
});

test("a diff brings any tree to any other, in one event, keeping its nodes", () => {
  const tree = anyTree(fc.constantFrom(..."abcdefghijklmnop", "", "__proto__"), fc.nat(1));
  fc.assert(
    fc.property(tree, tree, (from, to) => {
      const live = from.clone();
      const kept = [...live].filter((node) => to.hasNode(node.id()));
      const events = [];
      live.onChange((event) => events.push(event));
      const ops = diff(live, parse(stringify(to)));
      // As many changes as ops: none of them was idle.
      expect(live.apply(JSON.parse(JSON.stringify(ops))).length).toBe(ops.length);
      expect(stringify(live)).toBe(stringify(to));
      expect(events.length).toBe(Math.min(ops.length, 1));
      expect(kept.every((node) => live.node(node.id()) === node)).toBe(true);
    }),
    { numRuns: 1000 },
  );
});

test("a reorder takes the fewest moves", () => {
  const letters = [..."abcdefghijkl"];
  fc.assert(
    fc.property(fc.shuffledSubarray(letters, { minLength: letters.length }), (order) => {
      const rises = [];
      for (const id of order) {
        rises.push(1 + Math.max(0, ...rises.filter((_, at) => order[at] < id)));
      }
      const ops = diff(treeOf(letters.join(" ")), treeOf(order.join(" ")));
      expect(ops.length).toBe(letters.length - Math.max(...rises));
    }),
  );
});

test.each([
  ["wide parent", () => null],
  ["chain", (ids, at) => ids[at - 1] ?? null],
])("a %s of 100,000 can be reversed", { tags: "slow" }, (_, parentOf) => {
  const ids = Array.from({ length: 100_000 }, (_, at) => `${at}`);
  const [from, to] = [ids, ids.toReversed()].map((list) =>
    Tree.from(list.map((id, at) => ({ id, parent: parentOf(list, at) }))),
  );
  from.apply(diff(from, to));
  expect(shapeOf(from) === shapeOf(to)).toBe(true);
});
