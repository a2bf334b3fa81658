import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { failure, listen } from "../../../../../testing/observe";
import { outline } from "../../../../../testing/outline";
import { createHistory } from "../../index";
import { grow } from "../../testing/grow";

function shared(start) {
  const tree = grow(start);
  const history = createHistory(tree, { track: ({ origin }) => origin !== "peer" });
  return { tree, history, peer: (...ops) => tree.apply(ops, { origin: "peer" }) };
}

test("one event is one step, there and back", () => {
  const { tree, history } = shared("a(x y) b");
  expect([history.canUndo(), history.undo(), history.redo()]).toEqual([false, false, false]);
  tree.node("a").delete("reattach");
  tree.transaction(() => tree.node("b").createChild("c").moveBefore("x"));
  const states = ["undo", "undo", "redo", "redo"].map((way) => history[way]() && outline(tree));
  expect(states).toEqual(["b x y", "a(x y) b", "b x y", "b c x y"]);
  expect([history.canUndo(), history.canRedo()]).toEqual([true, false]);
});

test("undoing and redoing any edits passes through the same states", () => {
  const id = fc.constantFrom(..."abcdef");
  const op = fc.record({
    op: fc.constantFrom("create", "create", "move", "set", "delete"),
    id,
    parent: fc.option(id, { freq: 2 }),
    index: fc.nat(3),
    data: fc.nat(3),
    strategy: fc.constantFrom("cascade", "reattach"),
  });
  fc.assert(
    fc.property(fc.array(op, { size: "medium" }), (ops) => {
      const { tree, history } = shared("a(b) c");
      const states = [tree.records()];
      for (const each of ops) {
        try {
          tree.apply([each]);
          if (JSON.stringify(tree.records()) !== JSON.stringify(states.at(-1))) {
            states.push(tree.records());
          }
        } catch {}
      }
      const visit = (way) => {
        const seen = [tree.records()];
        while (history[way]()) seen.push(tree.records());
        return seen;
      };
      expect(visit("undo").reverse()).toEqual(states);
      expect(visit("redo")).toEqual(states);
    }),
  );
});

test("a handle works again once its delete is undone", () => {
  const { tree, history } = shared("a(b)");
  const b = tree.node("b").setData(1);
  tree.node("a").delete("cascade");
  history.undo();
  expect(b.getData()).toBe(1);
});

test("a new step clears redo, but an untracked event doesn't", () => {
  const { tree, history, peer } = shared("a");
  tree.node("a").setData(1);
  history.undo();
  peer({ op: "create", id: "b", parent: null });
  expect(history.canRedo()).toBe(true);
  tree.node("a").setData(2);
  expect(history.canRedo()).toBe(false);
});

test("limit drops the oldest steps, and must be a whole number", () => {
  const tree = grow("");
  const history = createHistory(tree, { limit: 2 });
  for (const id of "abc") tree.root().createChild(id);
  while (history.undo());
  expect(outline(tree)).toBe("a");
  for (const limit of [-1, 1.5, Number.NaN, "2"]) {
    expect(failure(() => createHistory(tree, { limit })).code).toBe("invalid_argument");
  }
});

test("clear forgets, dispose stops recording too, and both tell listeners", () => {
  const { tree, history } = shared("a");
  const heard = [];
  history.onChange(() => heard.push(history.canUndo()));
  tree.node("a").setData(1);
  history.clear();
  tree.node("a").setData(2);
  history.dispose();
  tree.node("a").setData(3);
  expect(heard).toEqual([true, false, true, false]);
  expect(history.undo()).toBe(false);
});

test("the tree's listeners get the history as origin, already up to date", () => {
  const tree = grow("a");
  const heard = [];
  tree.onChange(({ origin }) => heard.push([origin === history, history.canRedo()]));
  const history = createHistory(tree);
  tree.node("a").delete();
  history.undo();
  expect(heard.at(-1)).toEqual([true, true]);
});

describe("beside untracked edits", () => {
  const [createX, setA] = [
    { op: "create", id: "x", parent: null },
    { op: "set", id: "a", data: "mine" },
  ];
  const moveA = { op: "move", id: "a", parent: "b" };

  test.each([
    ["a child under my new node", createX, [{ op: "create", id: "y", parent: "x" }]],
    ["data on my new node", createX, [{ op: "set", id: "x", data: 1 }]],
    ["their own node with my ID", createX, [{ op: "delete", id: "x" }, createX]],
    ["data over mine", setA, [{ ...setA, data: "theirs" }]],
    ["a delete of what I set", setA, [{ op: "delete", id: "a" }]],
    ["a move of what I moved", moveA, [{ ...moveA, parent: "c" }]],
    ["the ID that I deleted", { op: "delete", id: "a" }, [{ ...createX, id: "a" }]],
  ])("%s drops that step, and the one before is undone", (_, mine, theirs) => {
    const { tree, history, peer } = shared("a b c");
    tree.node("c").setData("earlier");
    tree.apply([mine]);
    peer(...theirs);
    const expected = tree.clone();
    expected.node("c").setData(null);
    expect(history.undo()).toBe(true);
    expect(tree.records()).toEqual(expected.records());
    expect(history.canUndo()).toBe(false);
  });

  test("their edits to another aspect, or before my step, leave it undoable", () => {
    const { tree, history, peer } = shared("a b");
    tree.apply([createX]);
    peer({ ...setA, data: "theirs" });
    tree.apply([setA]);
    peer(moveA);
    history.undo();
    expect([outline(tree), tree.node("a").getData()]).toEqual(["b(a) x", "theirs"]);
  });

  test("a rule's refusal keeps the step, if their edits were elsewhere", () => {
    const { tree, history, peer } = shared("a b");
    tree.apply([setA]);
    peer({ op: "set", id: "b", data: 1 });
    const removeRule = tree.addRule(() => "Read only");
    expect(failure(history.undo).code).toBe("rule_violation");
    removeRule();
    expect([history.undo(), tree.node("a").getData()]).toEqual([true, null]);
  });

  test("a new node that they have since moved is not deleted", () => {
    const { tree, history, peer } = shared("a");
    tree.root().createChild("mine");
    peer({ op: "move", id: "mine", parent: "a" });
    expect([history.undo(), outline(tree)]).toEqual([false, "a(mine)"]);
  });

  test("a rule that now refuses a step drops that step alone", () => {
    const { tree, history, peer } = shared("a b");
    tree.apply([setA]);
    tree.apply([moveA]);
    peer(createX);
    const removeRule = tree.addRule(() => "Read only");
    expect(history.undo()).toBe(false);
    removeRule();
    expect([history.undo(), outline(tree), tree.node("a").getData()]).toEqual([
      true,
      "b(a) x",
      null,
    ]);
  });
});

test("a rule's refusal is thrown, and keeps the step", () => {
  const { tree, history } = shared("a");
  tree.node("a").delete();
  const removeRule = tree.addRule(() => "Read only");
  expect(failure(history.undo).code).toBe("rule_violation");
  removeRule();
  expect([history.undo(), outline(tree)]).toEqual([true, "a"]);
});

test("a listener's error is thrown, and the undo still counts once", () => {
  const { tree, history, peer } = shared("");
  for (const id of "ab") tree.root().createChild(id);
  peer({ op: "create", id: "c", parent: null });
  tree.onChange(vi.fn().mockImplementationOnce(() => tree.node("missing")));
  expect(failure(history.undo).code).toBe("not_found");
  expect(outline(tree)).toBe("a c");
  expect([history.redo(), outline(tree)]).toEqual([true, "a b c"]);
});

test("a listener can undo", () => {
  const { tree, history } = shared("a");
  tree.onChange(({ origin }) => origin === history || history.undo());
  const events = listen(tree);
  tree.node("a").delete();
  expect([outline(tree), events.length, history.canRedo()]).toEqual(["a", 2, true]);
});

test("undo inside a transaction is refused, and keeps the step", () => {
  const { tree, history, peer } = shared("a");
  tree.node("a").delete();
  peer({ op: "create", id: "b", parent: null });
  expect(failure(() => tree.transaction(history.undo)).code).toBe("invalid_operation");
  expect([outline(tree), history.undo(), outline(tree)]).toEqual(["b", true, "a b"]);
});

test("an undo that its own transaction is in the way of is refused, and keeps its step", () => {
  const tree = grow("");
  const history = createHistory(tree);
  tree.root().createChild("a");
  const run = () => tree.node("a").createChild("b") && history.undo();
  expect(failure(() => tree.transaction(run)).code).toBe("invalid_operation");
  expect([history.undo(), outline(tree)]).toEqual([true, ""]);
});

test("a listener of the history that throws stops no other", () => {
  const { tree, history } = shared("a");
  const later = vi.fn();
  history.onChange(() => tree.node("missing"));
  history.onChange(later);
  expect(failure(() => tree.node("a").delete()).code).toBe("not_found");
  expect([later.mock.calls.length, history.canUndo()]).toEqual([1, true]);
});
