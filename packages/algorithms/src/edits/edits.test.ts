import fc from "fast-check";
import { expect, test } from "vitest";
import { codeOf, listen } from "../../../../testing/observe";
import { id, ids } from "../../../../testing/outline";
import { chain, grow } from "../../../../testing/trees";
import { arbitraryTree } from "../arbitraries";
import { build, duplicate, equals, graft, labelOf, replace, sortChildren } from "../index";
import { outline } from "../testing/outline";

const plus = { id: (id) => `${id}+` };
const byLabel = (a, b) => labelOf(a).localeCompare(labelOf(b));

test.each([
  ["graft a tree", (t) => graft(t.node("a"), grow("x(y) z")), "a(b(c) d x(y) z) e"],
  ["graft at an index", (t) => graft(t.node("a"), grow("x z"), { index: 1 }), "a(b(c) x z d) e"],
  ["graft before the start", (t) => graft(t, grow("x z"), { index: -5 }), "x z a(b(c) d) e"],
  ["graft a literal", (t) => graft(t, { id: "x", children: [{ id: "y" }] }), "a(b(c) d) e x(y)"],
  ["graft a snapshot", (t) => graft(t, t.node("b").snapshot(), plus), "a(b(c) d) e b+(c+)"],
  ["graft a node into itself", (t) => graft(t.node("c"), t.node("b"), plus), "a(b(c(b+(c+))) d) e"],
  ["duplicate", (t) => duplicate(t.node("b"), plus), "a(b(c) b+(c+) d) e"],
  ["replace, reusing IDs", (t) => replace(t.node("b"), grow("c(b) x")), "a(c(b) x d) e"],
  ["replace by a descendant", (t) => replace(t.node("a"), t.node("b")), "b(c) e"],
  ["sort", (t) => sortChildren(t, (x, y) => byLabel(y, x)), "e a(b(c) d)"],
  ["sort deep", (t) => sortChildren(t, (x, y) => byLabel(y, x), { deep: true }), "e a(d b(c))"],
])("%s is one event", (_, edit, expected) => {
  const tree = grow("a(b(c) d) e");
  const events = listen(tree);
  edit(tree);
  expect([outline(tree), events.length]).toEqual([expected, 1]);
});

const endless = { children: [] };
endless.children.push(endless);

test.each([
  ["a taken ID", (t) => graft(t, grow("x(b)")), "duplicate_id"],
  ["a taken ID in a replacement", (t) => replace(t.node("b"), grow("a")), "duplicate_id"],
  ["bad data", (t) => graft(t, [{}, { data: NaN }]), "invalid_data"],
  ["a field that would be lost", (t) => graft(t, { name: "x" }), "invalid_argument"],
  ["a child that is not a literal", (t) => graft(t, { children: ["x"] }), "invalid_argument"],
  ["children that are no list", (t) => graft(t, { children: { id: "x" } }), "invalid_argument"],
  ["a parent that is no node", () => graft("a", {}), "invalid_argument"],
  ["a null index", (t) => graft(t, {}, { index: null }), "invalid_argument"],
  ["a fraction as the index", (t) => graft(t, {}, { index: -1.5 }), "invalid_argument"],
  ["a literal that contains itself", (t) => graft(t, endless), "invalid_argument"],
  ["replacing the root", (t) => replace(t.root(), []), "invalid_operation"],
  ["duplicating the root", (t) => duplicate(t.root()), "invalid_operation"],
])("%s is refused, and changes nothing", (_, edit, code) => {
  const tree = grow("a(b)");
  expect([codeOf(() => edit(tree)), outline(tree)]).toEqual([code, "a(b)"]);
});

test("graft and duplicate return the new nodes, with fresh IDs where they need them", () => {
  const tree = grow("a:A(b:B)");
  expect(ids(graft(tree, grow("x(y) z")))).toBe("x z");
  const copy = duplicate(tree.node("a"));
  expect([copy.index(), outline(tree), tree.size()]).toEqual([1, "A(B) A(B) x(y) z", 8]);
});

test("build takes one literal in many places, and extracts a subtree", () => {
  const leaf = { data: { name: "leaf" } };
  expect(outline(build([{ id: "a", children: [leaf, leaf] }, leaf]))).toBe("a(leaf leaf) leaf");
  expect(outline(build(grow("a(b(c) d)").node("b")))).toBe("b(c)");
});

test("a sort is stable, and sends nothing when all is in order", () => {
  const tree = grow("1:b 2:a 3:b 4:a");
  sortChildren(tree, byLabel);
  const events = listen(tree);
  sortChildren(tree, byLabel);
  expect([outline(tree, id), events]).toEqual(["2 4 1 3", []]);
});

test("a tree built from its own snapshots equals it", () => {
  fc.assert(
    fc.property(arbitraryTree({ data: fc.nat() }), (tree) => {
      expect(equals(build(tree.root().snapshot()), tree)).toBe(true);
    }),
  );
});

test("a chain 100,000 deep can be duplicated", { tags: "slow" }, () => {
  const tree = chain(100_000);
  expect(duplicate(tree.node("0")).descendants().length).toBe(99_999);
});
