import fc from "fast-check";
import { expect, test } from "vitest";
import { id } from "../../../../testing/outline";
import { grow } from "../../../../testing/trees";
import { arbitraryTree } from "../arbitraries";
import { equals, matchIds } from "../index";
import { outline } from "../testing/outline";

test.each([
  ["by label path, in any order", "p:a(q:b) r:c", "1:c 2:a(3:b)", "r p(q)"],
  ["siblings of one label in their order", "p:a q:a", "1:a 2:a 3:a", "p q 3"],
  ["a moved node, and what is below it", "p:a(q:b(r:c)) s:d", "1:a 2:d(3:b(4:c))", "p s(q(r))"],
  ["no move whose label is left over twice", "p:a(q:x) r:b(s:x)", "1:a 2:b 3:x", "p r 5"],
  ["a new node with a number that is free", "2:a", "1:b 2:a", "3 2"],
  ["no other ID to a node that its ID labels", "p:a", "a(b)", "a(b)"],
  ["no node with an ID that labels another", "p:a", "1:a p 2", "3 p 2"],
])("matchIds matches %s", (_, a, b, expected) => {
  expect(outline(matchIds(grow(a), grow(b)), id)).toBe(expected);
});

test("matchIds changes no data or label, and no ID in a tree matched with itself", () => {
  const tree = arbitraryTree({
    maxNodes: 12,
    data: fc.option(fc.record({ name: fc.constantFrom(..."abcdef") }), { freq: 3 }),
  });
  fc.assert(
    fc.property(tree, tree, (a, b) => {
      expect(equals(matchIds(a, b), b, { ids: false })).toBe(true);
      expect(outline(matchIds(a, b))).toBe(outline(b));
      expect(matchIds(a, a).records()).toEqual(a.records());
    }),
  );
});
