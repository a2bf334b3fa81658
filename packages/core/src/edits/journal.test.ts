import { describe, expect, test } from "vitest";
import { failure, listen } from "../../../../testing/observe";
import { outline } from "../../../../testing/outline";
import { invert } from "../index";
import { grow } from "../testing/grow";

describe("a transaction", () => {
  test("sends one event with the outermost origin, and returns its result", () => {
    const tree = grow("a");
    const events = listen(tree);
    const run = () => {
      tree.node("a").setData(1);
      const inner = tree.apply([{ op: "set", id: "a", data: 2 }], { origin: "inner" });
      expect(events).toEqual([]);
      return inner;
    };
    const inner = tree.transaction(run, { origin: "outer" });
    expect(inner).toEqual([{ op: "set", id: "a", data: 2, previous: 1 }]);
    expect(events).toEqual([
      { changes: [{ op: "set", id: "a", data: 1, previous: null }, ...inner], origin: "outer" },
    ]);
  });

  test("that fails inside another rolls back alone", () => {
    const tree = grow("a");
    const events = listen(tree);
    tree.transaction(() => {
      tree.root().createChild("b");
      failure(() => tree.transaction(() => tree.node("a").moveTo("b").createChild("b")));
      tree.root().createChild("c");
    });
    expect(outline(tree)).toBe("a b c");
    expect(events[0].changes.map(({ id }) => id)).toEqual(["b", "c"]);
  });

  test("rolls back to the very same nodes, even past a reuse of their IDs", () => {
    const tree = grow("a(b)");
    const [, a, b] = tree;
    let created;
    const fail = () => {
      a.delete("cascade");
      created = tree.root().createChild("b").createChild("x");
      throw new RangeError("mine");
    };
    expect(() => tree.transaction(fail)).toThrow(RangeError);
    expect([tree.node("a") === a, tree.node("b") === b, created.exists()]).toEqual([
      true,
      true,
      false,
    ]);
  });

  test("refuses an async function before it runs, and rolls back one that returns a promise", () => {
    const tree = grow("a");
    let ran = false;
    const early = failure(() => tree.transaction(async () => (ran = true)));
    const late = failure(() => tree.transaction(() => Promise.resolve(tree.node("a").delete())));
    expect([early.code, ran, late.code, outline(tree)]).toEqual([
      "invalid_argument",
      false,
      "invalid_argument",
      "a",
    ]);
  });
});

describe("apply", () => {
  test("gives changes with real indexes, which invert undoes", () => {
    const tree = grow("a(b c) d");
    const changes = tree.apply([
      { op: "create", id: "e", parent: "d", index: 9 },
      { op: "delete", id: "a", strategy: "reattach" },
      { op: "delete", id: "d", strategy: "cascade" },
    ]);
    const record = (id, parent) => ({ id, parent, index: 0, data: null });
    expect(changes).toStrictEqual([
      { op: "create", ...record("e", "d") },
      { op: "move", id: "b", parent: null, index: 2, from: { parent: "a", index: 0 } },
      { op: "move", id: "c", parent: null, index: 3, from: { parent: "a", index: 0 } },
      { op: "delete", id: "a", removed: [record("a", null)] },
      {
        op: "delete",
        id: "d",
        strategy: "cascade",
        removed: [record("d", null), record("e", "d")],
      },
    ]);
    tree.apply(invert(changes));
    expect(outline(tree)).toBe("a(b c) d");
  });

  test("can't undo a create once someone has added to that node", () => {
    const tree = grow("");
    const changes = tree.apply([{ op: "create", id: "a", parent: null }]);
    tree.node("a").createChild("theirs");
    expect(failure(() => tree.apply(invert(changes))).code).toBe("has_children");
  });

  test.each([
    ["not_found", { op: "move", id: "x", parent: null }],
    ["invalid_data", { op: "set", id: "a" }],
    ["invalid_argument", { op: "move", id: "a" }],
    ["invalid_argument", { op: "create", id: 1, parent: null }],
    ["invalid_argument", { op: "delete", id: null }],
    ["invalid_argument", { op: "copy", id: "a" }],
    ["invalid_argument", null],
  ])("is all or nothing, and names the op: %s for %j", (code, op) => {
    const tree = grow("a");
    const error = failure(() => tree.apply([{ op: "create", id: "b", parent: null }, op]));
    expect([error.code, error.message.slice(0, 7), outline(tree)]).toEqual([code, "ops[1]:", "a"]);
  });

  test("refuses a lone op in place of a list", () => {
    expect(failure(() => grow("a").apply({ op: "delete", id: "a" })).code).toBe("invalid_argument");
  });
});

describe("a rule", () => {
  const atMostTwo = (_, tree) => (tree.root().childCount() > 2 ? "Two at most." : undefined);

  test("refuses a lone call until it is removed", () => {
    const tree = grow("a b");
    const events = listen(tree);
    const remove = tree.addRule(atMostTwo);
    expect(failure(() => tree.root().createChild("c"))).toMatchObject({
      code: "rule_violation",
      message: "Two at most.",
    });
    expect([outline(tree), events]).toEqual(["a b", []]);
    remove();
    expect(tree.root().createChild("c").index()).toBe(2);
  });

  test("judges a transaction once, by its end", () => {
    const tree = grow("a b");
    const seen = [];
    tree.addRule(atMostTwo);
    tree.addRule((changes) => void seen.push(changes.length));
    tree.transaction(() => tree.root().createChild("c").moveTo("a"));
    tree.transaction(() => {});
    expect([outline(tree), seen]).toEqual(["a(c) b", [2]]);
  });

  test.each([
    ["edits the tree", (_, tree) => void tree.node("a").setData(1), "invalid_operation"],
    ["throws", (_, tree) => tree.node("x"), "not_found"],
    ["returns an empty string", () => "", "rule_violation"],
  ])("that %s rolls the changes back", (_, rule, code) => {
    const tree = grow("a b");
    const remove = tree.addRule(rule);
    expect(failure(() => tree.node("b").delete()).code).toBe(code);
    remove();
    tree.root().createChild("c");
    expect([outline(tree), tree.node("a").getData()]).toEqual(["a b c", null]);
  });

  test("can't be async, as its answer would come too late", () => {
    expect(failure(() => grow("").addRule(async () => "no")).code).toBe("invalid_argument");
  });
});

test("skipRules commits what a rule would refuse, but only on the outermost transaction", () => {
  const tree = grow("a");
  tree.addRule(() => "Read-only.");
  const create = (id) => tree.apply([{ op: "create", id, parent: null }], { skipRules: true });
  create("b");
  expect(failure(() => tree.transaction(() => create("c"))).code).toBe("rule_violation");
  expect(outline(tree)).toBe("a b");
});

test("a tree is settled except in a transaction, a rule or a listener", () => {
  const tree = grow("a");
  const seen = [tree.isSettled()];
  const look = () => void seen.push(tree.isSettled());
  tree.transaction(look);
  tree.addRule(look);
  tree.onChange(look);
  tree.node("a").delete();
  look();
  expect(seen).toEqual([true, false, false, false, true]);
});

test("changes are pending until every listener has heard them, or they are rolled back", () => {
  const tree = grow("");
  const seen = [];
  const look = () =>
    seen.push(
      tree
        .pendingChanges()
        .map(({ id }) => id)
        .join(""),
    );
  const events = listen(tree);
  tree.onChange(() => {
    if (!tree.hasNode("c")) tree.root().createChild("c");
    look();
  });
  tree.transaction(() => {
    tree.root().createChild("a");
    failure(() => tree.transaction(() => tree.root().createChild("b") && look() && tree.node("?")));
    look();
  });
  look();
  expect(seen).toEqual(["ab", "a", "ac", "ac", ""]);
  expect(events.map(({ changes }) => changes.length)).toEqual([1, 1]);
});

test("the list of pending changes is the caller's own", () => {
  const tree = grow("");
  const events = listen(tree);
  tree.transaction(() => {
    tree.root().createChild("a").createChild("b");
    expect(tree.pendingChanges(1).map(({ id }) => id)).toEqual(["b"]);
    tree.pendingChanges().length = 0;
  });
  expect(events[0].changes.map(({ id }) => id)).toEqual(["a", "b"]);
});

test.each([
  { op: "move", id: "a", parent: null },
  { op: "set", id: "a", data: 1 },
  { op: "delete", id: "a" },
  { op: "swap", id: "a" },
  null,
])("invert refuses %j, which is no change", (op) => {
  expect(failure(() => invert([op])).code).toBe("invalid_argument");
});
