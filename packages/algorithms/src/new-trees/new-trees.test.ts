import fc from "fast-check";
import { expect, test } from "vitest";
import { codeOf } from "../../../../testing/observe";
import { id } from "../../../../testing/outline";
import { chain, grow } from "../../../../testing/trees";
import { arbitraryTree } from "../arbitraries";
import { contract, filter, map, updateAt, zip } from "../index";
import { outline } from "../testing/outline";

const tree = grow("a(b(c(d e)) f) g");
const among = (ids) => (node) => ids.includes(node.id());

test("map gives new data to the same IDs and shape", () => {
  const mapped = map(tree, (node) => ({ name: node.depth() }));
  expect([outline(mapped), outline(mapped, id)]).toEqual(["1(2(3(4 4)) 2) 1", outline(tree)]);
});

test("filter keeps matches and their ancestors", () => {
  expect(outline(filter(tree, among("eg")))).toBe("a(b(c(e))) g");
  expect(outline(filter(tree, among("b")))).toBe("a(b)");
  expect(outline(filter(tree, among("")))).toBe("");
});

test("contract puts children in their parent's place", () => {
  expect(outline(contract(tree, among("bc")))).toBe("a(d e f) g");
  expect(outline(contract(tree, among("ag")))).toBe("b(c(d e)) f");
});

test("zip pairs nodes by location, and refuses another shape", () => {
  const join = (a, b) => ({ name: a.id() + b.id() });
  expect(outline(zip(grow("a(b) c"), grow("x(y) z"), join))).toBe("ax(by) cz");
  for (const other of ["x y(z)", "x(y)", "x(y) z(w)", "x(y) z w"]) {
    expect(codeOf(() => zip(grow("a(b) c"), grow(other), join))).toBe("invalid_argument");
  }
});

test("the identity changes nothing, however it is written", () => {
  fc.assert(
    fc.property(arbitraryTree({ data: fc.jsonValue({ maxDepth: 1 }) }), (tree) => {
      for (const copy of [
        map(tree, (node) => node.getData()),
        filter(tree, () => true),
        contract(tree, () => false),
        zip(tree, tree, (_, node) => node.getData()),
      ]) {
        expect(copy.records()).toEqual(tree.records());
      }
    }),
  );
});

test("updateAt renews only the path to a location, frozen, and leaves the original", () => {
  const before = tree.root().snapshot();
  const after = updateAt(before, [0, 1], (part) => ({ ...part, data: 1 }));
  expect(after.children[0].children[1]).toEqual({ id: "f", data: 1, children: [] });
  expect(after.children[0].children[0]).toBe(before.children[0].children[0]);
  expect(after.children[1]).toBe(before.children[1]);
  expect([after, after.children, after.children[0].children[1]].every(Object.isFrozen)).toBe(true);
  expect(before.children[0].children[1].data).toBe(null);
  expect(updateAt(before, [0, 1], (part) => part)).toBe(before);
  expect(codeOf(() => updateAt(before, [1, 0], (part) => part))).toBe("not_found");
});

test("reshaping handles a chain 100,000 deep", { tags: "slow" }, () => {
  const deep = chain(100_000);
  expect(filter(deep, (node) => node.isLeaf()).size()).toBe(100_001);
  expect(outline(contract(deep, (node) => node.childCount() === 1))).toBe("99999");
  const [snapshot, end] = [deep.root().snapshot(), Array(100_000).fill(0)];
  let part = updateAt(snapshot, end, (last) => ({ ...last, data: "end" }));
  while (part.children[0]) part = part.children[0];
  expect(part.data).toBe("end");
});
