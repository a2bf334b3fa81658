import { invert, Tree } from "@copse/core";
import { expect, test } from "vitest";

const COUNT = 1_000_000;

test("nothing recurses on a chain 1,000,000 deep", () => {
  const tree = new Tree();
  let bottom = tree.root();
  for (let at = 0; at < COUNT; at++) bottom = bottom.createChild(`${at}`);
  const top = tree.node("0");

  expect([bottom.depth(), bottom.ancestors().length, top.contains(bottom)]).toEqual([
    COUNT,
    COUNT,
    true,
  ]);
  expect(() => top.moveTo(bottom)).toThrow("its own subtree");
  for (const order of ["depth-first", "breadth-first", "post-order"]) {
    expect(top.descendants(order).length).toBe(COUNT - 1);
  }
  expect(tree.root().snapshot().children[0].id).toBe("0");
  expect(Tree.from(tree.records().reverse()).size()).toBe(COUNT + 1);

  const changes = tree.apply([{ op: "delete", id: "0", strategy: "cascade" }]);
  expect(tree.size()).toBe(1);
  tree.apply(invert(changes));
  expect(bottom.depth()).toBe(COUNT);
});

test("a parent takes 1,000,000 children", () => {
  const tree = new Tree();
  const parent = tree.root().createChild("parent");
  for (let at = 0; at < COUNT; at++) parent.createChild(`${at}`, 0);

  expect([tree.node("0").index(), parent.childAt(600_000).id()]).toEqual([COUNT - 1, "399999"]);
  expect(tree.node("999999").moveBefore("400000").index()).toBe(599_998);
  parent.delete("reattach", { inPlace: true });
  expect([tree.root().children().length, tree.node("999999").index()]).toEqual([COUNT, 599_998]);
  expect(tree.records().at(-1)).toEqual({ id: "0", parent: null, index: COUNT - 1, data: null });
});
