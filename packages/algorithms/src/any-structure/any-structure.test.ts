import fc from "fast-check";
import { expect, test } from "vitest";
import { codeOf } from "../../../../testing/observe";
import { ids } from "../../../../testing/outline";
import { grow } from "../../../../testing/trees";
import { arbitraryTree } from "../arbitraries";
import { childrenOf, find, fold, foldDown, unfold, walk } from "../index";
import { outline } from "../testing/outline";

const ORDERS = ["depth-first", "breadth-first", "post-order", "in-order"];
const top = grow("a(b(c d) e f(g))").node("a");

test.each([
  ["depth-first", "a b c d e f g", "a e f g", "a b e f"],
  ["breadth-first", "a b e f c d g", "a e f g", "a b e f"],
  ["post-order", "c d b e g f a", "e g f a", "b e f a"],
  ["in-order", "c b d a e g f", "e a g f", "b a e f"],
])("a %s walk visits all, skips a subtree, or stops at a depth", (order, all, skipped, shallow) => {
  expect(ids(walk(top, childrenOf, order))).toBe(all);
  expect(ids(walk(top, childrenOf, { order, skip: (node) => node.id() === "b" }))).toBe(skipped);
  expect(ids(walk(top, childrenOf, { order, maxDepth: 1 }))).toBe(shallow);
  expect(ids(walk(top, childrenOf, { order, skip: (_, depth) => depth > 1 }))).toBe(shallow);
  expect(ids(walk(top, childrenOf, { order, maxDepth: 0 }))).toBe("a");
  expect(ids(walk(top, childrenOf, { order, skip: () => true }))).toBe("");
});

test("a walk of nodes or of a snapshot agrees with core's traversal", () => {
  fc.assert(
    fc.property(arbitraryTree(), fc.constantFrom(...ORDERS.slice(0, 3)), (tree, order) => {
      const expected = [...tree.traverse(order)].map((node) => node.id());
      const root = tree.root();
      expect([...walk(root, childrenOf, order)].map((node) => node.id())).toEqual(expected);
      expect([...walk(root.snapshot(), childrenOf, order)].map(({ id }) => id)).toEqual(expected);
    }),
  );
});

test("a walk is lazy in an endlessly deep or wide tree", () => {
  const binary = (n) => [2 * n, 2 * n + 1];
  function* wide(n) {
    for (let child = 1; n === 0; child++) yield child;
  }
  expect(find(walk(1, binary), (n) => n > 100)).toBe(128);
  expect(find(walk(1, binary, "breadth-first"), (n) => n > 100)).toBe(101);
  for (const order of ORDERS) expect(find(walk(0, wide, order), (n) => n > 100)).toBe(101);
  expect(
    find(
      foldDown(0, wide, 0, (_, __, index) => index),
      ([n]) => n > 2,
    ),
  ).toEqual([3, 2]);
});

test("a walk refuses bad options when it is called, not when it is read", () => {
  for (const options of ["sideways", { maxDepth: -1 }, { maxDepth: NaN }]) {
    expect(codeOf(() => walk(top, childrenOf, options))).toBe("invalid_argument");
  }
});

test("a tree in place of its root is refused, not taken for a leaf", () => {
  expect(codeOf(() => [...walk(top.tree(), childrenOf)])).toBe("invalid_argument");
});

test("fold hands each node its children's results, in order", () => {
  const text = fold(top, childrenOf, (node, parts) => `${node.id()}[${parts.join("")}]`);
  expect(text).toBe("a[b[c[]d[]]e[]f[g[]]]");
});

test("foldDown hands each node what comes from its parent", () => {
  const numbers = foldDown(top, childrenOf, "1", (above, _, index) => `${above}.${index + 1}`);
  expect([...numbers].map(([node, number]) => node.id() + number).join(" ")).toBe(
    "a1 b1.1 c1.1.1 d1.1.2 e1.2 f1.3 g1.3.1",
  );
});

test("unfold grows a tree from a seed, and makes up the IDs that are left out", () => {
  const tree = unfold(1, (n) => ({ data: { name: n }, children: n < 3 ? [2 * n, 2 * n + 1] : [] }));
  expect(outline(tree)).toBe("1(2(4 5) 3)");
  expect(codeOf(() => unfold(1, (n) => ({ id: "x", children: n ? [0] : [] })))).toBe(
    "invalid_document",
  );
});

test("fold after unfold gives the seed back", () => {
  const { nested } = fc.letrec((tie) => ({
    nested: fc.tuple(
      fc.nat(),
      fc.oneof({ maxDepth: 4 }, fc.constant([]), fc.array(tie("nested"), { maxLength: 4 })),
    ),
  }));
  fc.assert(
    fc.property(nested, (seed) => {
      const tree = unfold(seed, ([data, children]) => ({ data, children }));
      const rebuild = (node, children) => [node.getData(), children];
      expect(fold(tree.root().childAt(0), childrenOf, rebuild)).toEqual(seed);
    }),
  );
});

test("walk, fold and foldDown handle a chain 1,000,000 deep", { tags: "slow" }, () => {
  const next = (n) => (n < 1_000_000 ? [n + 1] : null);
  const ends = (items) => {
    const list = [...items];
    return [list[0], list.length];
  };
  expect(ORDERS.map((order) => ends(walk(1, next, order)))).toEqual([
    [1, 1e6],
    [1, 1e6],
    [1e6, 1e6],
    [1e6, 1e6],
  ]);
  expect(fold(1, next, (_, [below = 0]) => below + 1)).toBe(1e6);
  expect(
    find(
      foldDown(1, next, 0, (depth) => depth + 1),
      ([n]) => n === 1e6,
    )[1],
  ).toBe(999_999);
});
