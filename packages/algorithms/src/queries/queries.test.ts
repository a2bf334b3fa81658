import { createHistory, Tree } from "@copse/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { codeOf } from "../../../../testing/observe";
import { id, ids } from "../../../../testing/outline";
import { chain, grow } from "../../../../testing/trees";
import { arbitraryTree } from "../arbitraries";
import {
  build,
  commonAncestor,
  equals,
  largestTrees,
  locationOf,
  nodeAt,
  pathBetween,
  sortChildren,
  stats,
} from "../index";

const tree = grow("a(b(c d) e) f");

test.each([
  ["c", "d", "b", "c b d"],
  ["c", "e", "a", "c b a e"],
  ["a", "d", "a", "a b d"],
  ["d", "a", "a", "d b a"],
  ["c", "c", "c", "c"],
  ["e", "f", "/", "e a / f"],
])("%s and %s meet at %s", (from, to, ancestor, path) => {
  expect(id(commonAncestor(tree.node(from), tree.node(to)))).toBe(ancestor);
  expect(ids(pathBetween(tree.node(from), to))).toBe(path);
});

test("nodes of two trees have no common ancestor", () => {
  const run = () => commonAncestor(tree.node("a"), tree.clone().node("a"));
  expect(codeOf(run)).toBe("invalid_operation");
});

test("a handle from before a delete and an undo still counts as its node", () => {
  const tree = grow("a(b)");
  const [history, a] = [createHistory(tree), tree.node("a")];
  a.delete("cascade");
  history.undo();
  expect(ids(pathBetween(a, tree.node("b")))).toBe("a b");
  expect(locationOf(tree.node("b"), a)).toEqual([0]);
});

test("a location counts from the root, or from a node above", () => {
  expect(locationOf(tree.node("d"))).toEqual([0, 0, 1]);
  expect(locationOf(tree.node("d"), tree.node("a"))).toEqual([0, 1]);
  expect(codeOf(() => locationOf(tree.node("d"), tree.node("f")))).toBe("invalid_argument");
  expect(codeOf(() => locationOf(tree.node("d"), tree.clone()))).toBe("invalid_operation");
  expect([[2], [1, 0, 0], [-1]].map((at) => nodeAt(tree, at))).toEqual(Array(3).fill(undefined));
});

test("every node is at its location", () => {
  fc.assert(
    fc.property(arbitraryTree(), (tree) => {
      for (const node of tree) expect(nodeAt(tree, locationOf(node))).toBe(node);
    }),
  );
});

test.each([
  // Two trees, then whether they are equal: exactly, without IDs, without order, without both.
  ["a(b) c", "a(b) c", true, true, true, true],
  ["a(b) c", "x(y) z", false, true, false, true],
  ["a(b) c", "c a(b)", false, false, true, true],
  ["a(b) c", "z x(y)", false, false, false, true],
  ["a(b) c", "a(b c)", false, false, false, false],
  ["a:1 b:1 c:2", "a:1 b:2 c:2", false, false, false, false],
])("equals compares %s with %s", (a, b, ...expected) => {
  const modes = [{}, { ids: false }, { order: false }, { ids: false, order: false }];
  expect(modes.map((mode) => equals(grow(a), grow(b), mode))).toEqual(expected);
});

test("equals compares data as JSON, and subtrees too", () => {
  const same = (a, b) => equals(build({ id: "x", data: a }), build({ id: "x", data: b }));
  expect(same({ a: 1, b: { c: 0, d: undefined } }, { b: { c: -0 }, a: 1 })).toBe(true);
  expect(same([1], { 0: 1 })).toBe(false);
  expect(same(JSON.parse('{"__proto__":1}'), {})).toBe(false);
  expect(equals(tree.node("b"), grow("x(b(c d))").node("b"))).toBe(true);
});

test("a tree equals its reordered, renamed copy once order and IDs are set aside", () => {
  fc.assert(
    fc.property(arbitraryTree({ data: fc.nat(2) }), (tree) => {
      const copy = build(tree, { id: (id) => `+${id}` });
      sortChildren(copy, (a, b) => b.getData() - a.getData(), { deep: true });
      expect(equals(tree, copy, { ids: false, order: false })).toBe(true);
    }),
  );
});

test("stats leaves the root out", () => {
  expect(stats(tree)).toEqual({
    ...{ nodes: 6, trees: 2, leaves: 4, levels: 3, maxChildren: 2 },
    treeSize: { mean: 3, max: 5, standardDeviation: 2 },
  });
  expect(stats(new Tree())).toEqual({
    ...{ nodes: 0, trees: 0, leaves: 0, levels: 0, maxChildren: 0 },
    treeSize: { mean: 0, max: 0, standardDeviation: 0 },
  });
});

test("stats agrees with asking each node", () => {
  fc.assert(
    fc.property(arbitraryTree(), (tree) => {
      const nodes = tree.root().descendants();
      expect(stats(tree)).toMatchObject({
        nodes: nodes.length,
        leaves: nodes.filter((node) => node.isLeaf()).length,
        levels: Math.max(0, ...nodes.map((node) => node.depth())),
        maxChildren: Math.max(0, ...nodes.map((node) => node.childCount())),
      });
    }),
  );
});

test("the largest trees come first, and ties in tree order", () => {
  const largest = largestTrees(grow("a b(c) d(e f) g(h)"), 3);
  expect(largest.map(({ node, size }) => id(node) + size)).toEqual(["d3", "b2", "g2"]);
  expect(codeOf(() => largestTrees(tree, -1))).toBe("invalid_argument");
});

test("queries handle a chain 100,000 deep", { tags: "slow" }, () => {
  const deep = chain(100_000);
  const last = deep.node("99999");
  expect(stats(deep).levels).toBe(100_000);
  expect(nodeAt(deep, locationOf(last))).toBe(last);
  expect(pathBetween(last, deep.root()).length).toBe(100_001);
  expect(equals(deep, build(deep))).toBe(true);
});
