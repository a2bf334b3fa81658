import fc from "fast-check";
import { expect, test } from "vitest";
import { codeOf } from "../../../../testing/observe";
import { id } from "../../../../testing/outline";
import { chain, grow } from "../../../../testing/trees";
import { arbitraryTree } from "../arbitraries";
import { build, equals, includes, merge, subtract } from "../index";
import { outline } from "../testing/outline";

test("merge joins by label, and keeps the first tree's IDs, order and data", () => {
  const [a, b] = [grow("1:src(2:a) 3:docs"), grow("4:lib 5:src(6:b 7:a(8:c))")];
  expect(outline(merge(a, b))).toBe("src(a(c) b) docs lib");
  expect(outline(merge(a, b), id)).toBe("1(2(8) 6) 3 4");
  expect(outline(a)).toBe("src(a) docs");
  const combine = (x, y) => ({ name: x.name + y.name });
  expect(outline(merge(a, b, { combine }))).toBe("srcsrc(aa(c) b) docs lib");
});

test("a merged node whose ID is taken gets another, and keeps its label", () => {
  const merged = merge(grow("a(x)"), grow("b(x) x~2"));
  expect([outline(merged), outline(merged, id)]).toEqual(["a(x) b(x) x~2", "a(x) b(x~3) x~2"]);
  expect(codeOf(() => merge(grow("a(x)"), build({ id: "x", data: 1 })))).toBe("duplicate_id");
});

test("subtract keeps what the other lacks, with its ancestors", () => {
  expect(outline(subtract(grow("a(b c(d)) e(f) g"), grow("a(b c) e(f) h")))).toBe("a(c(d)) g");
});

test.each([
  ["a(b c) d", "d a(c)", true],
  ["a(b c) d", "", true],
  ["a(b c) d", "b", false],
  ["a(b)", "a(b(c))", false],
  ["1:a", "1:a 2:a", false],
])("whether %s includes %s", (a, b, expected) => {
  expect(includes(grow(a), grow(b))).toBe(expected);
});

test("a merge includes both trees, and a subtraction takes away just what is included", () => {
  const tree = arbitraryTree({
    maxNodes: 12,
    data: fc.option(fc.record({ name: fc.constantFrom("a", "b") }), { freq: 4 }),
  });
  fc.assert(
    fc.property(tree, tree, (a, b) => {
      const merged = merge(a, b);
      expect([includes(merged, a), includes(merged, b)]).toEqual([true, true]);
      expect(equals(merge(merged, b), merged)).toBe(true);
      expect(subtract(b, merged).size()).toBe(1);
      expect(subtract(b, a).size() === 1).toBe(includes(a, b));
    }),
    { numRuns: 500 },
  );
});

test("merge and subtract handle a chain 100,000 deep", { tags: "slow" }, () => {
  const [short, long] = [chain(50_000), chain(100_000)];
  expect([merge(short, long).size(), subtract(short, long).size()]).toEqual([100_001, 1]);
});
