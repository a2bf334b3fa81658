import { sameData } from "@copse/core";
import { expect, test } from "vitest";
import { outline } from "../../../testing/outline";
import { grow } from "../../../testing/trees";
import { reconcile } from "./index";
import { createRandom, randomEdit } from "./testing/random";

const summary = ({ tree, conflicts }) => [
  outline(tree),
  ...conflicts.map((c) => `${c.code} ${c.id}${c.path}`),
];

test.each([
  ["edits apart", "a b", "a x b", "y a b", ["y a x b"]],
  ["the same reorder", "a b c d", "c b d a", "c b d a", ["c b d a"]],
  ["the same edits", "a b", "b(x)", "b(x)", ["b(x)"]],
  ["our delete of what they added to", "a b", "b", "a(x) b", ["a(x) b", "conflict a"]],
  [
    "their delete of what we added to",
    "a(b c) d",
    "a(b(x) c) d",
    "d",
    ["a(b(x)) d", "not_found a", "not_found b"],
  ],
  ["their delete of what we moved", "a b", "b(a)", "b", ["b", "not_found a"]],
  ["their delete of what we moved into", "a b", "b(a)", "a", ["b(a)", "not_found b"]],
  ["moves that make a cycle", "a b", "b(a)", "a(b)", ["a(b)", "invalid_operation a"]],
  ["two moves of a node", "x a b", "a(x) b", "a b(x)", ["a(x) b", "conflict x/parent"]],
  ["one new ID in two places", "a b", "a(x(y)) b", "a b(x)", ["a b(x(y))", "duplicate_id x"]],
])("%s", (_, base, ours, theirs, expected) => {
  expect(summary(reconcile(grow(base), grow(ours), grow(theirs)))).toEqual(expected);
});

const withData = (data) => {
  const tree = grow("a");
  tree.node("a").setData(data);
  return tree;
};

test("fields merge, and one that both changed is listed with its values", () => {
  const { tree, conflicts } = reconcile(
    withData({ "a/b": { x: 0, y: 0 }, gone: 0 }),
    withData({ "a/b": { x: 1, y: 0 } }),
    withData({ "a/b": { x: 2, y: 2 }, gone: 2 }),
  );
  expect(tree.node("a").getData()).toEqual({ "a/b": { x: 1, y: 2 } });
  expect(conflicts.map(({ path, base, ours, theirs }) => [path, base, ours, theirs])).toEqual([
    ["/data/a~1b/x", 0, 1, 2],
    ["/data/gone", 0, undefined, 2],
  ]);
});

test("an edited node outlives the other side's delete, whichever side that is", () => {
  const [base, edited, emptied] = [withData(0), withData(1), grow("")];
  for (const sides of [
    [edited, emptied],
    [emptied, edited],
  ]) {
    const { tree, conflicts } = reconcile(base, ...sides);
    expect([tree.node("a").getData(), conflicts.length]).toEqual([1, 1]);
  }
});

/** Whether `merged` has every value that differs between `old` and `data`. */
function holds(merged, data, old) {
  if (sameData(data, old)) return true;
  if (data?.constructor !== Object) return sameData(merged, data);
  return Object.keys(data).every((key) => holds(merged?.[key], data[key], old?.[key]));
}

test("on crowded edits it keeps what either side added or edited, and changes no input", () => {
  const pool = [..."abcdefg"];
  for (let seed = 0; seed < 3000; seed++) {
    const random = createRandom(seed);
    const base = grow("a(b c) d");
    const sides = [base.clone(), base.clone()];
    for (const side of sides)
      for (let n = random.below(6); n > 0; n--) randomEdit(side, random, pool);
    const before = JSON.stringify([base, sides]);
    const { tree, conflicts } = reconcile(base, ...sides);

    expect(JSON.stringify([base, sides])).toBe(before);
    for (const { id, data } of sides.flatMap((side) => side.records())) {
      const old = base.getNode(id)?.getData();
      if (sameData(old, data)) continue;
      const isKept =
        holds(tree.node(id).getData(), data, old) || conflicts.some((c) => c.id === id);
      expect(isKept, `seed ${seed}`).toBe(true);
    }
    for (const pair of [
      [sides[0], base],
      [base, sides[0]],
      [sides[0], sides[0]],
    ]) {
      const alone = reconcile(base, ...pair);
      expect([alone.tree.records(), alone.conflicts]).toEqual([sides[0].records(), []]);
    }
  }
});
