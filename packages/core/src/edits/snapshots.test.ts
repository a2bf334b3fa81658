import { expect, test } from "vitest";
import { ROOT } from "../index";
import { grow } from "../testing/grow";

test("a snapshot is nested and frozen, but leaves the data alone", () => {
  const tree = grow("a");
  const data = { n: 1 };
  tree.node("a").setData(data);
  const snapshot = tree.root().snapshot();
  expect(snapshot).toEqual({ id: ROOT, data: null, children: [{ id: "a", data, children: [] }] });
  const parts = [snapshot, snapshot.children, snapshot.children[0], data];
  expect(parts.map(Object.isFrozen)).toEqual([true, true, true, false]);
});

test.each([
  [{ op: "set", id: "b", data: 1 }, "/ a b"],
  [{ op: "create", id: "x", parent: "e" }, "/ e"],
  [{ op: "move", id: "b", parent: "e" }, "/ a e"],
  [{ op: "move", id: "b", parent: "a", index: 0 }, ""],
  [{ op: "delete", id: "d" }, "/ a"],
])("%j renews only %j", (op, expected) => {
  const tree = grow("a(b(c) d) e");
  const before = new Map([...tree].map((node) => [node, node.snapshot()]));
  tree.apply([op]);
  const renewed = [...before].filter(([node, old]) => node.exists() && node.snapshot() !== old);
  expect(renewed.map(([node]) => (node.isRoot() ? "/" : node.id())).join(" ")).toBe(expected);
});

test("a node that reuses a deleted ID gets a snapshot of its own", () => {
  const tree = grow("a(b(c))");
  tree.root().snapshot();
  tree.node("a").delete("cascade");
  expect(tree.root().createChild("b").snapshot().children).toEqual([]);
});
