import { describe, expect, test } from "vitest";
import { failure, listen } from "../../../../testing/observe";
import { ids, outline } from "../../../../testing/outline";
import { DeleteStrategy, ROOT, Tree } from "../index";
import { grow } from "../testing/grow";

describe("queries", () => {
  const tree = grow("a(b(e) c d) f");
  const [root, a, b, e, c, d] = tree;

  test("a node knows its relatives", () => {
    expect(ids([c.parent(), c.previousSibling(), c.nextSibling(), c.root()])).toBe("a b d /");
    expect([b.previousSibling(), d.nextSibling()]).toEqual([undefined, undefined]);
    expect([ids(a.children()), ids(c.siblings()), ids(e.ancestors())]).toEqual([
      "b c d",
      "b d",
      "b a /",
    ]);
    expect([c.index(), e.depth(), a.childCount(), a.isLeaf(), e.isLeaf()]).toEqual([
      1,
      3,
      3,
      false,
      true,
    ]);
    expect(c.tree()).toBe(tree);
  });

  test("descendants leave out the node itself", () => {
    expect(ids(a.descendants())).toBe("b e c d");
    expect(ids(a.descendants("post-order"))).toBe("e b c d");
    expect(ids(a.descendents("breadth-first"))).toBe("b c d e");
  });

  test("the root has no relatives but its children", () => {
    expect([root.parent(), root.nextSibling(), root.previousSibling()]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect([root.siblings(), root.ancestors(), root.depth(), root.index(), root.getData()]).toEqual(
      [[], [], 0, 0, null],
    );
  });

  test("childAt gives nothing out of range", () => {
    expect([a.childAt(-1), a.childAt(2)?.id(), a.childAt(3)]).toEqual([undefined, "d", undefined]);
  });

  test("a node contains itself and what is below it", () => {
    expect([a.contains(a), a.contains("e"), root.contains(e), e.contains(e)]).toEqual([
      true,
      true,
      true,
      true,
    ]);
    expect([e.contains(a), a.contains("f"), a.contains(ROOT)]).toEqual([false, false, false]);
  });

  test("arrays are the caller's own", () => {
    a.children().pop();
    expect(a.childCount()).toBe(3);
  });
});

describe("edits", () => {
  test.each([
    ["createChild appends", ({ root }) => root.createChild("x"), "a b c x"],
    ["createChild takes an index", ({ root }) => root.createChild("x", 1), "a x b c"],
    ["an index below 0 means first", ({ root }) => root.createChild("x", { index: -5 }), "x a b c"],
    ["an index past the end means last", ({ root }) => root.createChild("x", 2 ** 40), "a b c x"],
    ["moveBefore lands before a later sibling", ({ a, c }) => a.moveBefore(c), "b a c"],
    ["moveAfter lands after a later sibling", ({ a }) => a.moveAfter("b"), "b a c"],
    ["moveAfter lands after an earlier sibling", ({ c }) => c.moveAfter("a"), "a c b"],
    ["reposition's index is the final one", ({ a }) => a.reposition(1), "b a c"],
    ["moveTo appends", ({ a }) => a.moveTo(null), "b c a"],
    ["moveTo carries the subtree", ({ a, b }) => a.moveTo(b).parent().moveTo("c"), "c(b(a))"],
  ])("%s", (_, edit, expected) => {
    const tree = grow("a b c");
    const [root, a, b, c] = tree;
    edit({ root, a, b, c });
    expect(outline(tree)).toBe(expected);
  });

  test.each([
    [DeleteStrategy.Cascade, undefined, "x y"],
    ["reattach", undefined, "x y b(d) c"],
    ["reattach", { inPlace: true }, "x b(d) c y"],
  ])("delete(%j, %j) leaves %s", (strategy, options, expected) => {
    const tree = grow("x a(b(d) c) y");
    tree.node("a").delete(strategy, options);
    expect(outline(tree)).toBe(expected);
    expect(tree.size()).toBe(expected.match(/\w/g).length + 1);
  });

  test("a refused delete names the ways out", () => {
    expect(failure(() => grow("inbox(a b c)").node("inbox").delete()).message).toBe(
      'Cannot delete "inbox": it has 3 children. Pass "cascade" to delete them too, or "reattach" to keep them.',
    );
  });

  test("updateData maps the data, and data is kept by reference", () => {
    const data = { n: 1 };
    const node = grow("a").node("a");
    expect(node.getData()).toBe(null);
    expect(node.setData(data).getData()).toBe(data);
    expect(node.updateData(({ n }) => ({ n: n + 1 })).getData()).toEqual({ n: 2 });
  });

  test("updateData writes to no other node when its function deletes this one", () => {
    const tree = grow("a");
    const swap = () => {
      tree.node("a").delete();
      tree.root().createChild("b");
      return 1;
    };
    expect(failure(() => tree.node("a").updateData(swap)).code).toBe("not_found");
    expect(tree.node("b").getData()).toBe(null);
  });

  test.each([
    ["duplicate_id", ({ b }) => b.createChild("a")],
    ["has_children", ({ a }) => a.delete()],
    ["not_found", ({ a }) => a.moveTo("x")],
    ["not_found", ({ a }) => a.moveTo(undefined)],
    ["not_found", ({ a }) => a.contains("x")],
    ["invalid_data", ({ a }) => a.createChild("x", { data: Number.NaN })],
    ["invalid_operation", ({ a }) => a.moveTo(a)],
    ["invalid_operation", ({ a, b }) => a.moveTo(b)],
    ["invalid_operation", ({ a, b }) => a.moveAfter(b)],
    ["invalid_operation", ({ a }) => a.moveBefore(a)],
    ["invalid_operation", ({ a, root }) => a.moveAfter(root)],
    ["invalid_operation", ({ b }) => b.moveTo(grow("a").node("a"))],
    ["invalid_operation", ({ root }) => root.moveTo(null)],
    ["invalid_operation", ({ root, a }) => root.moveBefore(a)],
    ["invalid_operation", ({ root }) => root.reposition(0)],
    ["invalid_operation", ({ root }) => root.setData(1)],
    ["invalid_operation", ({ root }) => root.delete("cascade")],
    ["invalid_argument", ({ a }) => a.createChild(10)],
    ["invalid_argument", ({ a }) => a.createChild(ROOT)],
    ["invalid_argument", ({ a }) => a.createChild("x", 0.5)],
    ["invalid_argument", ({ a }) => a.createChild("x", "0")],
    ["invalid_argument", ({ a }) => a.createChild("x", null)],
    ["invalid_argument", ({ b }) => b.moveTo(null, Number.NaN)],
    ["invalid_argument", ({ b }) => b.reposition(Number.POSITIVE_INFINITY)],
    ["invalid_argument", ({ b }) => b.reposition()],
    ["invalid_argument", ({ a }) => a.childAt()],
    ["invalid_argument", ({ b }) => b.delete("Cascade")],
    ["invalid_argument", ({ b }) => b.updateData({})],
    ["invalid_argument", ({ b }) => b.onChange()],
  ])("%s, and no change, for %s", (code, edit) => {
    const tree = grow("a(b) c");
    const events = listen(tree);
    const [root, a, b] = tree;
    expect(failure(() => edit({ root, a, b })).code).toBe(code);
    expect([outline(tree), events]).toEqual(["a(b) c", []]);
  });
});

describe("a deleted node", () => {
  const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(grow("").root())).filter(
    (name) => !["constructor", "id", "tree", "exists"].includes(name),
  );

  test.each(methods)("throws not_found from %s, even once its slot is reused", (method) => {
    const tree = grow("a(b)");
    const b = tree.node("b");
    tree.node("a").delete("cascade");
    tree.root().createChild("x").createChild("y");
    expect([b.id(), b.tree() === tree, b.exists()]).toEqual(["b", true, false]);
    expect(failure(() => b[method](() => 0)).code).toBe("not_found");
  });

  test("addresses its ID again once that is back", () => {
    const tree = grow("a b");
    const old = tree.node("a");
    old.delete();
    tree.node("b").createChild("c").createChild("a");
    old.setData(1).moveBefore("c");
    expect([old.exists(), tree.node("a").getData(), outline(tree)]).toEqual([true, 1, "b(a c)"]);
    expect(ids(old.siblings())).toBe("c");
  });

  test("leaves the other nodes the same objects when memory is given back", () => {
    const tree = grow(`a(${Array.from({ length: 500 }, (_, at) => at).join(" ")}) b(c)`);
    const [root, b, c] = [tree.root(), tree.node("b"), tree.node("c")];
    tree.node("a").delete("cascade");
    expect([...tree].map((node, at) => node === [root, b, c][at])).toEqual([true, true, true]);
    expect(outline(c.moveBefore(b).tree())).toBe("c b");
  });
});

test("stringId, parentId and data give what JSON has, and refuse the root", () => {
  const tree = grow("a(b)");
  const [root, a, b] = tree;
  b.setData(0);
  expect([a.stringId(), a.parentId(), b.parentId(), b.data()]).toEqual(["a", null, "a", 0]);
  for (const method of ["stringId", "parentId", "data"]) {
    expect(failure(() => root[method]()).code).toBe("invalid_operation");
  }
});

test("data is null only where a schema allows that", () => {
  expect(failure(() => grow("a").node("a").data()).code).toBe("invalid_data");
  const schema = { "~standard": { validate: (value) => ({ value }) } };
  expect(new Tree({ schema }).root().createChild("a").data()).toBe(null);
});

test("createChild says what was meant by data in the place of its options", () => {
  const root = grow("").root();
  const { code, message } = failure(() => root.createChild("x", { title: "lost" }));
  expect([code, message]).toEqual(["invalid_argument", expect.stringContaining("{ data }")]);
  root.createChild("x", {}).createChild("y", { id: "y", index: undefined });
  expect(outline(root.tree())).toBe("x(y)");
});
