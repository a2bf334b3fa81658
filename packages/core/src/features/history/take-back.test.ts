import fc from "fast-check";
import { expect, test } from "vitest";
import { outline } from "../../../../../testing/outline";
import { createHistory } from "../../index";
import { attempt, crowdedOp } from "../../testing/crowded";
import { grow } from "../../testing/grow";

/** Someone who edits a shared tree, with a history of their own. */
function user(tree) {
  const origin = {};
  const history = createHistory(tree, { track: (event) => event.origin === origin });
  const edit = (...ops) => tree.apply(ops, { origin });
  const set = (id, data) => edit({ op: "set", id, data });
  return { ...history, origin, edit, set };
}

function shared(start, data = {}) {
  const tree = grow(start);
  for (const [id, value] of Object.entries(data)) tree.node(id).setData(value);
  return { tree, me: user(tree), them: user(tree), dataOf: (id) => tree.node(id).getData() };
}

test("undo takes back my field, and keeps the one that they set", () => {
  const { me, them, dataOf } = shared("a b", { a: { name: "a" }, b: { name: "b" } });
  me.set("a", { name: "A" });
  me.set("b", { name: "B" });
  them.set("b", { name: "B", colour: "red" });
  me.undo();
  expect([dataOf("a"), dataOf("b")]).toEqual([{ name: "A" }, { name: "b", colour: "red" }]);
  me.redo();
  expect(dataOf("b")).toEqual({ name: "B", colour: "red" });
});

test("a field that now holds their value is left alone, and the rest of the step is undone", () => {
  const { me, them, dataOf } = shared("a", { a: { x: 0, y: 0 } });
  me.set("a", { x: 1, y: 1 });
  them.set("a", { x: 2, y: 1 });
  me.undo();
  expect(dataOf("a")).toEqual({ x: 2, y: 0 });
});

test("undoing a node's first data keeps the field that they added to it", () => {
  const { me, them, dataOf } = shared("a");
  me.set("a", { name: "mine" });
  them.set("a", { name: "mine", colour: "red" });
  me.undo();
  expect(dataOf("a")).toEqual({ colour: "red" });
});

test("an echo of my data costs me no step", () => {
  const { tree, me, them, dataOf } = shared("a", { a: { name: "old" } });
  me.edit({ op: "create", id: "b", parent: null, data: { name: "b" } });
  me.set("a", { name: "new" });
  them.set("a", { name: "new" });
  them.set("b", { name: "b" });
  me.undo();
  expect([dataOf("a"), outline(tree)]).toEqual([{ name: "old" }, "a b"]);
  me.undo();
  expect(outline(tree)).toBe("a");
});

test.each([
  ["delete", { op: "delete", id: "b" }],
  ["move", { op: "move", id: "b", parent: "c" }],
])("an undone %s goes back between its neighbours", (_, op) => {
  const { tree, me, them } = shared("a b c");
  me.edit(op);
  them.edit(...["y", "x"].map((id) => ({ op: "create", id, parent: null, index: 0 })));
  me.undo();
  expect(outline(tree)).toBe("x y a b c");
});

test("two users who set a value in turn undo all the way back", () => {
  const { me, them, dataOf } = shared("a");
  const turns = [me, them, me, them];
  for (const [at, who] of turns.entries()) who.set("a", at * 100);
  expect(turns.reverse().map((who) => who.undo() && dataOf("a"))).toEqual([200, 100, 0, null]);
});

test("so do two users who move a node in turn", () => {
  const { tree, me, them } = shared("x a b c");
  const turns = [me, them, me];
  for (const [at, who] of turns.entries())
    who.edit({ op: "move", id: "x", parent: null, index: at + 1 });
  const states = turns.map((who) => who.undo() && outline(tree));
  expect(states).toEqual(["a b x c", "a x b c", "x a b c"]);
});

test("a node that they have moved on stays there, and the rest of the step is undone", () => {
  const { tree, me, them } = shared("x y a b");
  me.edit(...["x", "y"].map((id) => ({ op: "move", id, parent: "a" })));
  them.edit({ op: "move", id: "x", parent: "b" });
  me.undo();
  expect(outline(tree)).toBe("y a b(x)");
});

test.each([
  ["the same data", (tree) => tree.node("a").setData({ n: 1 })],
  ["a move there and back", (tree) => tree.node("a").moveTo("b").moveTo(null, 0)],
  ["two moves that cancel out", (tree) => ["a", "b"].map((id) => tree.node(id).moveTo(null))],
  ["a passing node", (tree) => tree.root().createChild("x").delete()],
])("%s is no step, and keeps what could be redone", (_, edit) => {
  const tree = grow("a b");
  tree.node("a").setData({ n: 1 });
  const history = createHistory(tree);
  tree.node("b").setData(1);
  history.undo();
  tree.transaction(() => edit(tree));
  expect([history.canUndo(), history.canRedo()]).toEqual([false, true]);
});

test("a listener that alters its changes can't spoil undo", () => {
  const tree = grow("a(b c) d");
  tree.onChange(({ changes: [change] }) => {
    for (const record of change.removed?.reverse() ?? []) record.id = "altered";
    change.id = "altered";
  });
  const history = createHistory(tree);
  tree.node("a").delete("cascade");
  expect(["undo", "redo", "undo"].map((way) => history[way]() && outline(tree))).toEqual([
    "a(b c) d",
    "d",
    "a(b c) d",
  ]);
});

test("steps are in the order of their commits, whenever the history was created", () => {
  const tree = grow("");
  tree.onChange(({ origin }) => origin === "user" && history.undo());
  const history = createHistory(tree);
  tree.root().createChild("a");
  tree.transaction(() => tree.root().createChild("b"), { origin: "user" });
  expect(outline(tree)).toBe("a");
});

test("among any edits, my undos never take away a node or a value that they wrote last", () => {
  const turns = fc.array(fc.tuple(fc.boolean(), crowdedOp), { maxLength: 12 });
  fc.assert(
    fc.property(turns, (steps) => {
      const { tree, me, them } = shared("a(b) c");
      for (const [at, [isMine, op]] of steps.entries()) {
        const data = { ...tree.getNode(op.id)?.getData(), [isMine ? "mine" : "theirs"]: at };
        attempt(tree, [{ ...op, data }], { origin: (isMine ? me : them).origin });
      }
      const theirs = tree.records().filter(({ data }) => data?.theirs !== undefined);
      while (me.undo());
      for (const { id, data } of theirs) expect(tree.node(id).getData().theirs).toBe(data.theirs);
    }),
    { numRuns: 2000, unbiased: true },
  );
});
