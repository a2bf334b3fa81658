import { describe, expect, test } from "vitest";
import { failure, listen } from "../../../../testing/observe";
import { outline } from "../../../../testing/outline";
import { grow } from "../testing/grow";

test("rules judge, observers see the commit, listeners hear, and then those who waited go on", () => {
  const tree = grow("a");
  const order = [];
  tree.onChange(() => order.push("listener"));
  tree.onCommit(() => order.push("observer"));
  tree.addRule(() => void order.push("rule"));
  tree.transaction(() => {
    tree.whenSettled(() => order.push(`settled: ${tree.isSettled()}`));
    tree.node("a").delete();
  });
  expect(order).toEqual(["rule", "observer", "listener", "settled: true"]);
});

describe("an observer", () => {
  test("gets each change with the neighbours of that moment", () => {
    const tree = grow("a b c");
    const seen = [];
    tree.onCommit((changes) => seen.push(...changes));
    tree.transaction(() => {
      tree.root().createChild("x", 1);
      tree.node("a").moveTo("c");
      tree.node("b").delete();
    });
    const from = { parent: null, index: 0, after: null, before: "x" };
    const removed = [{ id: "b", parent: null, index: 1, data: null }];
    expect(seen).toStrictEqual([
      { op: "create", id: "x", parent: null, index: 1, after: "a", before: "b", data: null },
      { op: "move", id: "a", parent: "c", index: 0, after: null, before: null, from },
      { op: "delete", id: "b", after: "x", before: "c", removed },
    ]);
  });

  test("sees the tree as each commit left it, even where listeners edit", () => {
    const tree = grow("");
    const seen = [];
    tree.onChange(() => tree.hasNode("b") || tree.root().createChild("b"));
    tree.onCommit(() => seen.push(outline(tree)));
    tree.root().createChild("a");
    expect(seen).toEqual(["a", "a b"]);
  });

  test("can't edit, and its error undoes nothing and stops no listener", () => {
    const tree = grow("a");
    const events = listen(tree);
    tree.onCommit(() => tree.root().createChild("b"));
    expect(failure(() => tree.node("a").delete()).code).toBe("invalid_operation");
    expect([outline(tree), events.length, tree.isSettled()]).toEqual(["", 1, true]);
  });
});

describe("whenSettled", () => {
  test("calls at once on a settled tree", () => {
    let calls = 0;
    grow("").whenSettled(() => calls++);
    expect(calls).toBe(1);
  });

  test.each([
    ["an error", (tree) => tree.node("missing")],
    ["a rule's refusal", (tree) => tree.addRule(() => "No.")],
  ])("calls after the rollback that %s causes", (_, spoil) => {
    const tree = grow("a");
    const seen = [];
    const run = () => {
      tree.node("a").delete();
      tree.whenSettled(() => seen.push(outline(tree)));
      spoil(tree);
    };
    failure(() => tree.transaction(run));
    expect(seen).toEqual(["a"]);
  });

  test("lets callbacks edit and wait again, without deepening the stack", () => {
    const tree = grow("a");
    const node = tree.node("a");
    const next = () => node.setData(node.getData() + 1);
    tree.onChange(() => node.getData() < 20_000 && tree.whenSettled(next));
    next();
    expect(node.getData()).toBe(20_000);
  });
});

test("a rehearsal gives its changes, and leaves no trace", () => {
  const tree = grow("a(b)");
  const [events, snapshot, b] = [listen(tree), tree.root().snapshot(), tree.node("b")];
  tree.addRule(() => "Never asked.");
  const changes = tree.rehearse(() => tree.node("a").delete("cascade"));
  expect(changes.map(({ removed }) => removed.length)).toEqual([2]);
  expect(tree.root().snapshot()).toBe(snapshot);
  expect(tree.node("b")).toBe(b);
  expect([events, tree.isSettled()]).toEqual([[], true]);
});

test("a rehearsal inside a transaction leaves that transaction's edits alone", () => {
  const tree = grow("");
  const events = listen(tree);
  tree.transaction(() => {
    tree.root().createChild("a");
    expect(tree.rehearse(() => tree.root().createChild("b")).map(({ id }) => id)).toEqual(["b"]);
  });
  expect([outline(tree), events[0].changes.length]).toEqual(["a", 1]);
});

test("a rule that alters its changes and then refuses can't spoil the rollback", () => {
  const tree = grow("a(b c) d");
  tree.addRule(([change]) => change.removed.reverse() && "No.");
  expect(failure(() => tree.node("a").delete("cascade")).code).toBe("rule_violation");
  expect(outline(tree)).toBe("a(b c) d");
});
