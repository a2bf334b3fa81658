import { expect, test } from "vitest";
import { failure, listen } from "../../../../testing/observe";
import { outline } from "../../../../testing/outline";
import { ROOT } from "../index";
import { grow } from "../testing/grow";

test.each([
  ["the selection lands in tree order", "a b c d", ["c", "a"], null, 4, "b d a c"],
  ["the gap counts the nodes that leave", "a b c d", ["a"], null, 2, "b a c d"],
  [
    "a gap inside the selection gathers it there",
    "a b c d e",
    ["a", "c", "e"],
    null,
    2,
    "b a c e d",
  ],
  ["a selected descendant travels with its ancestor", "a(b c) d", ["c", "a"], "d", 0, "d(a(b c))"],
  ["nodes come from different depths", "a(b(c)) d e(f)", ["f", "d", "c"], "a", 1, "a(b c d f) e"],
  ["the gap is clamped", "a b c", ["b"], null, -3, "b a c"],
  ["a repeat counts once", "a b c", ["a", "a"], null, 9, "b c a"],
])("%s", (_, start, nodes, parent, gap, expected) => {
  const tree = grow(start);
  const events = listen(tree);
  tree.moveToGap(nodes, parent, gap);
  expect([outline(tree), events.length]).toEqual([expected, 1]);
});

test("a drop where the selection already is sends nothing", () => {
  const tree = grow("a b c d");
  const events = listen(tree);
  for (const gap of [1, 2, 3]) tree.moveToGap(new Set([tree.node("b"), "c"]), tree.root(), gap);
  tree.moveToGap([], null, 0);
  expect(events).toEqual([]);
});

test.each([
  ["invalid_operation", ["c", "a"], "b", 0],
  ["invalid_operation", ["c", ROOT], null, 0],
  ["not_found", ["c", "x"], null, 0],
  ["invalid_argument", ["c"], null, 0.5],
  ["invalid_argument", ["c"], null, undefined],
  ["invalid_argument", "c", null, 0],
])("%s, and no change, for %o into %j at %d", (code, nodes, parent, gap) => {
  const tree = grow("a(b) c");
  expect(failure(() => tree.moveToGap(nodes, parent, gap)).code).toBe(code);
  expect(outline(tree)).toBe("a(b) c");
});
