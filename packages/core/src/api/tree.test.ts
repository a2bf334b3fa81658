import { describe, expect, test } from "vitest";
import { failure } from "../../../../testing/observe";
import { ids, outline } from "../../../../testing/outline";
import { ROOT, TraversalOrder, Tree } from "../index";
import { grow } from "../testing/grow";

describe("a tree", () => {
  test("starts as a root, which is a leaf", () => {
    const tree = new Tree();
    expect(tree.size()).toBe(1);
    expect(tree.getRoot()).toBe(tree.root());
    expect(tree.root().id()).toBe(ROOT);
    expect(String(ROOT)).toBe("Symbol(ROOT)");
    expect(tree.node(ROOT)).toBe(tree.root());
    expect([ids(tree.getLeaves()), ids(tree.getBranches())]).toEqual(["/", ""]);
  });

  test("lists leaves and branches in the order asked for", () => {
    const tree = grow("a(c(d)) b");
    expect(ids(tree.getLeaves())).toBe("d b");
    expect(ids(tree.getLeaves(TraversalOrder.BreadthFirst))).toBe("b d");
    expect(ids(tree.getBranches("post-order"))).toBe("c a /");
  });

  test.each(["", "__proto__", "root", "10", "constructor", "🌳"])("takes the ID %j", (id) => {
    const tree = new Tree();
    expect(tree.hasNode(id)).toBe(false);
    const node = tree.root().createChild(id);
    node.createChild("child");
    expect(tree.node(id)).toBe(node);
    expect(Object.keys(JSON.parse(JSON.stringify(tree))).sort()).toEqual([id, "child"].sort());
    expect(tree.clone().node("child").parent().id()).toBe(id);
  });

  test("tells of a missing ID in three ways", () => {
    const tree = grow("a");
    expect([tree.hasNode("x"), tree.getNode("x")]).toEqual([false, undefined]);
    expect(failure(() => tree.node("x"))).toMatchObject({
      name: "TreeError",
      code: "not_found",
      message: expect.stringContaining('"x"'),
    });
    expect(failure(() => tree.node(undefined)).code).toBe("not_found");
  });

  test("serialises as a document", () => {
    const tree = grow("a(b)");
    tree.node("a").setData([1]);
    expect(JSON.stringify(tree)).toBe(
      '{"a":{"id":"a","parent":null,"data":[1],"index":0},"b":{"id":"b","parent":"a","data":null,"index":0}}',
    );
  });

  test("clones without its listeners or rules", () => {
    const tree = grow("a(b)");
    tree.addRule(() => "frozen");
    const copy = tree.clone();
    copy.node("b").moveTo(null);
    expect([outline(tree), outline(copy)]).toEqual(["a(b)", "a b"]);
  });
});

describe("a traversal", () => {
  test.each([
    [undefined, "/ a c d b e", "a c d"],
    ["breadth-first", "/ a b c e d", "a c d"],
    ["post-order", "d c a e b /", "d c a"],
  ])("in order %s stays inside its subtree", (order, whole, part) => {
    const tree = grow("a(c(d)) b(e)");
    expect(ids(tree.traverse(order))).toBe(whole);
    expect(ids(tree.node("a").traverse(order))).toBe(part);
    expect(ids(tree.node("d").traverse(order))).toBe("d");
  });

  test("is an iterator that is also iterable, and stays done", () => {
    const tree = grow("a b");
    const traversal = tree.traverse();
    expect(traversal.next().value).toBe(tree.root());
    expect(ids(traversal)).toBe("a b");
    tree.root().createChild("c");
    expect(traversal.next()).toEqual({ done: true, value: undefined });
  });

  test.each([
    ["create", (tree) => tree.node("b").createChild("c")],
    ["move", (tree) => tree.node("b").reposition(0)],
    ["delete", (tree) => tree.node("b").delete()],
  ])("throws after a %s", (_, edit) => {
    const tree = grow("a b");
    const traversal = tree.traverse();
    edit(tree);
    expect(failure(() => traversal.next()).code).toBe("invalid_operation");
  });

  test("goes on after setting data, or a move to the same place", () => {
    const tree = grow("a b");
    for (const node of tree) if (!node.isRoot()) node.setData(1).reposition(node.index());
    expect(tree.records().map(({ data }) => data)).toEqual([1, 1]);
  });

  test("begun inside a transaction throws after its rollback, whatever follows", () => {
    const tree = grow("a");
    let traversal;
    const fail = () => {
      traversal = tree.root().createChild("b").traverse();
      tree.node("missing");
    };
    failure(() => tree.transaction(fail));
    tree.root().createChild("c");
    expect(failure(() => traversal.next()).code).toBe("invalid_operation");
  });

  test("refuses an unknown order at once", () => {
    expect(failure(() => new Tree().traverse("sideways")).code).toBe("invalid_argument");
  });
});
