import fc from "fast-check";
import { expect, test } from "vitest";
import { grow } from "../../../testing/trees";
import { arbitraryOps, arbitraryTree } from "./arbitraries";
import { stats } from "./index";

test("trees reach their bounds, and stay within them", () => {
  const trees = fc.sample(
    arbitraryTree({ maxNodes: 20, maxDepth: 3, maxWidth: 3, data: fc.constant(7) }),
    200,
  );
  const most = (key) => Math.max(...trees.map((tree) => stats(tree)[key]));
  expect(["nodes", "levels", "maxChildren", "trees"].map(most)).toEqual([20, 3, 3, 3]);
  expect(new Set(trees.flatMap((tree) => tree.records().map(({ data }) => data)))).toEqual(
    new Set([7]),
  );
  expect(fc.sample(arbitraryTree({ maxDepth: 0 }), 5).map((tree) => tree.size())).toEqual([
    1, 1, 1, 1, 1,
  ]);
});

test("ops of every kind apply without an error", () => {
  const kinds = new Set();
  const withOps = (tree) => fc.tuple(fc.constant(tree), arbitraryOps(tree));
  fc.assert(
    fc.property(arbitraryTree().chain(withOps), ([tree, ops]) => {
      tree.clone().apply(ops);
      for (const { op, strategy } of ops) kinds.add(strategy ?? op);
    }),
  );
  expect([...kinds].sort()).toEqual(["cascade", "create", "move", "reattach", "refuse", "set"]);
});

test("a failure shrinks to the one op that causes it", () => {
  const noSet = fc.property(arbitraryOps(grow("a")), (ops) => ops.every(({ op }) => op !== "set"));
  expect(fc.check(noSet).counterexample).toEqual([[{ op: "set", id: "a", data: null }]]);
});
