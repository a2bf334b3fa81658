import { Tree } from "@copse/core";
import { expect, test } from "vitest";
import { codeOf } from "../../../../testing/observe";
import { build, typeRule } from "../index";

function menu() {
  const tree = build({
    id: "file",
    data: { type: "menu" },
    children: [{ id: "open", data: { type: "item", key: "O" } }],
  });
  tree.addRule(
    typeRule({
      menu: { topLevel: true, children: ["menu", "item", "divider"], data: true },
      bar: { topLevel: true, children: ["menu"] },
      item: { data: true },
      divider: {},
    }),
  );
  return tree;
}

const create = (parent, data) => ({ op: "create", id: "x", parent, data });

test.each([
  [create("file", null), '"x" has no type. Use "menu" or "bar" or "item" or "divider".'],
  [create("file", { type: "constructor" }), '"x" has the type "constructor". Use "menu" or '],
  [
    create("open", { type: "item" }),
    'but its parent "open", of the type "item", allows no children.',
  ],
  [create("file", { type: "divider", size: 1 }), 'allows no further data, but it has "size".'],
  [
    { op: "move", id: "open", parent: null },
    '"open" has the type "item", but the top level allows only "menu" or "bar".',
  ],
  [{ op: "delete", id: "file", strategy: "reattach" }, '"open" has the type "item", but the top'],
  [
    { op: "set", id: "file", data: { type: "bar" } },
    '"open" has the type "item", but its parent "file", of the type "bar", allows only "menu".',
  ],
])("%j is a violation that says what is allowed", (op, message) => {
  const violation = { code: "rule_violation", message: expect.stringContaining(message) };
  expect(() => menu().apply([op])).toThrow(expect.objectContaining(violation));
});

test("only the outcome of a transaction is judged", () => {
  const tree = menu();
  tree.transaction(() => {
    tree.node("open").createChild("x").setData({ type: "divider", gone: undefined });
    tree.node("open").setData({ type: "menu" });
    tree.root().createChild("untyped").delete();
  });
  expect(tree.node("x").depth()).toBe(3);
});

test("the type may be under another key", () => {
  const tree = new Tree();
  tree.addRule(typeRule({ dot: { topLevel: true } }, "kind"));
  expect(codeOf(() => tree.apply([create(null, { type: "dot" })]))).toBe("rule_violation");
  expect(tree.apply([create(null, { kind: "dot" })])).toHaveLength(1);
});

test("a declaration that allows an undeclared child is refused", () => {
  expect(codeOf(() => typeRule({ menu: { children: ["itme"] } }))).toBe("invalid_argument");
});
