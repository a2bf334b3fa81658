import { describe, expect, test } from "vitest";
import { listen } from "../../../../testing/observe";
import { outline } from "../../../../testing/outline";
import { grow } from "../testing/grow";

describe("a listener", () => {
  test("is called at once, with the tree already changed", () => {
    const tree = grow("a(b c)");
    const seen = [];
    tree.onChange(() => seen.push(outline(tree)));
    tree.node("a").delete("reattach");
    expect(seen).toEqual(["b c"]);
  });

  test("hears nothing of a move to where the node is", () => {
    const tree = grow("a b");
    const events = listen(tree);
    tree.node("a").moveBefore("b").reposition(-1);
    tree.node("b").moveAfter("a").moveTo(null).moveTo(null, 7);
    expect(events).toEqual([]);
  });

  test("that edits the tree leaves all listeners with one order", () => {
    const tree = grow("");
    const log = [];
    tree.onChange(({ changes: [{ id }] }) => {
      if (id === "a") tree.root().createChild("b");
      log.push(`first ${id}`);
    });
    tree.onChange(({ changes: [{ id }] }) => log.push(`second ${id}`));
    tree.root().createChild("a");
    expect(log).toEqual(["first a", "second a", "first b", "second b"]);
  });

  test("that throws stops no other and undoes nothing", () => {
    const tree = grow("");
    const stops = ["one", "two"].map((name) =>
      tree.onChange(() => {
        throw new Error(name);
      }),
    );
    const events = listen(tree);
    expect(() => tree.transaction(() => tree.root().createChild("a"))).toThrow("one");
    for (const stop of stops) stop();
    tree.root().createChild("b");
    expect([outline(tree), events.length]).toEqual(["a b", 2]);
  });

  test("hears only what commits while it is subscribed", () => {
    const tree = grow("");
    let late;
    const stopFirst = tree.onChange(() => {
      stopFirst();
      stopSecond();
      tree.root().createChild("b");
      late = listen(tree);
    });
    const stopSecond = tree.onChange(() => expect.unreachable());
    tree.root().createChild("a");
    tree.root().createChild("c");
    expect(late.map(({ changes }) => changes[0].id)).toEqual(["c"]);
  });

  test("may be subscribed twice, and each subscription ends by itself", () => {
    const tree = grow("");
    let calls = 0;
    const count = () => calls++;
    const stop = tree.onChange(count);
    stop();
    tree.onChange(count);
    tree.onChange(count);
    stop();
    tree.root().createChild("a");
    expect(calls).toBe(2);
  });

  test("can't reorder the changes that the next one gets", () => {
    const tree = grow("");
    tree.onChange(({ changes }) => changes.reverse());
    const ops = ["a", "b"].map((id) => ({ op: "create", id, parent: null }));
    expect(() => tree.apply(ops)).toThrow(TypeError);
  });
});

describe("a node's listener", () => {
  test.each([
    ["its own data", 1, { op: "set", id: "a", data: 1 }],
    ["data far below", 1, { op: "set", id: "c", data: 1 }],
    ["its own move", 1, { op: "move", id: "a", parent: "x" }],
    ["a move in", 1, { op: "move", id: "x", parent: "c" }],
    ["a move out", 1, { op: "move", id: "c", parent: "x" }],
    ["a delete below", 1, { op: "delete", id: "c" }],
    ["its delete with an ancestor", 1, { op: "delete", id: "top", strategy: "cascade" }],
    ["its parent's data", 0, { op: "set", id: "top", data: 1 }],
    ["its parent's move", 0, { op: "move", id: "top", parent: "x" }],
    ["a new sibling", 0, { op: "create", id: "y", parent: "top", index: 0 }],
  ])("hears of %s %d time(s)", (_, count, op) => {
    const tree = grow("top(a(b(c))) x");
    const events = listen(tree.node("a"));
    tree.apply([op]);
    expect(events.length).toBe(count);
  });

  test("hears its ID come back", () => {
    const tree = grow("a");
    const events = listen(tree.node("a"));
    tree.node("a").delete();
    tree.root().createChild("b").createChild("a");
    expect(events.map(({ changes }) => changes[0].op)).toEqual(["delete", "create"]);
  });
});
