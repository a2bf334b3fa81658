import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { failure, listen } from "../../../../../testing/observe";
import { outline } from "../../../../../testing/outline";
import { land } from "../../index";
import { attempt, crowdedOp } from "../../testing/crowded";
import { grow } from "../../testing/grow";

/** The changes of an edit that was made on the outline `start`. */
function madeOn(start, edit) {
  const tree = grow(start);
  return tree.rehearse(() => edit(tree));
}

test.each([
  ["after the sibling that it followed", "b z a", "b z a x"],
  ["else before the one that it preceded", "y z b(a)", "y z x b(a)"],
  ["else at its index", "y z", "y x z"],
  ["clamped", "", "x"],
])("a node lands %s", (_, now, expected) => {
  const created = grow(now);
  land(
    created,
    madeOn("a b", (tree) => tree.root().createChild("x", 1)),
  );
  const moved = grow(`x ${now}`);
  land(
    moved,
    madeOn("a b x", (tree) => tree.node("x").reposition(1)),
  );
  expect([outline(created), outline(moved)]).toEqual([expected, expected]);
});

test("two runs at one place don't interleave", () => {
  const run = (ids) => madeOn("a", (tree) => ids.map((id, at) => tree.root().createChild(id, at)));
  const [[x1, x2], [y1, y2]] = [run(["x1", "x2"]), run(["y1", "y2"])];
  const tree = grow("a");
  land(tree, [x1, y1, x2, y2]);
  expect(outline(tree)).toBe("x1 x2 y1 y2 a");
});

describe("a set", () => {
  test.each([
    ["keeps other fields", { a: 0 }, { a: 1 }, { a: 0, b: 2 }, { a: 1, b: 2 }],
    [
      "reaches into objects",
      { o: { a: 0 } },
      { o: { a: 1 } },
      { o: { b: 2 } },
      { o: { a: 1, b: 2 } },
    ],
    ["fills in what was null", null, { a: 1 }, { b: 2 }, { a: 1, b: 2 }],
    ["clears an object whole", { a: 0 }, null, { a: 0, b: 2 }, null],
    ["removes a field", { a: 0, b: 0 }, { b: 0 }, { a: 1, b: 2 }, { b: 2 }],
    ["does not revive a field", { a: 0, b: 0 }, { a: 0, b: 1 }, { b: 0 }, { b: 1 }],
    ["replaces an array", [0, 0], [1, 0], [0, 2], [1, 0]],
    ["replaces what is no longer an object", { a: 0, b: 0 }, { a: 1, b: 0 }, 5, { a: 1, b: 0 }],
    ["inherits no field", {}, { toString: 1 }, { constructor: 2 }, { toString: 1, constructor: 2 }],
  ])("%s", (_, previous, data, now, expected) => {
    const tree = grow("a");
    tree.node("a").setData(now);
    land(tree, [{ op: "set", id: "a", previous, data }]);
    expect(tree.node("a").getData()).toEqual(expected);
  });

  test("asks about a field that both changed", () => {
    const tree = grow("a");
    tree.node("a").setData({ o: { x: 2, y: 0 } });
    const clashes = [];
    const change = {
      op: "set",
      id: "a",
      previous: { o: { x: 0, y: 0 } },
      data: { o: { x: 1, y: 1 } },
    };
    land(tree, [change], { overwrite: (clash) => !clashes.push(clash) });
    expect(clashes).toEqual([{ path: ["o", "x"], previous: 0, wanted: 1, current: 2 }]);
    expect(tree.node("a").getData()).toEqual({ o: { x: 2, y: 1 } });
  });
});

test("a delete takes only what its author has seen, and all lands or nothing", () => {
  const changes = madeOn("a(b c)", (tree) => {
    tree.root().createChild("x");
    tree.node("a").delete("cascade");
  });
  const [added, edited, thinned] = [grow("a(b(new) c)"), grow("a(b c)"), grow("b(a(c))")];
  edited.node("c").setData(1);
  for (const tree of [added, edited]) {
    expect([failure(() => land(tree, changes)).code, tree.hasNode("x")]).toEqual([
      "conflict",
      false,
    ]);
  }
  land(thinned, changes);
  expect(outline(thinned)).toBe("b x");
});

test.each([
  ["is no change", { op: "delete", id: "a" }, "invalid_argument"],
  ["has no neighbours", { op: "create", id: "x", parent: null, index: 0 }, "invalid_argument"],
  ["has bad data", { op: "set", id: "a", previous: 1, data: new Date() }, "invalid_data"],
  ["names a missing node", { op: "set", id: "x", previous: 1, data: 1 }, "not_found"],
])("what %s is refused", (_, change, code) => {
  expect(failure(() => land(grow("a"), [change])).code).toBe(code);
});

test("what is already so sends no event", () => {
  const changes = madeOn("a b c", (tree) => {
    tree.root().createChild("x").setData(null);
    tree.node("b").moveTo("a");
    tree.node("c").delete();
  });
  const tree = grow("x a(b)");
  const events = listen(tree);
  land(tree, changes);
  expect(events).toEqual([]);
});

test("on the tree that they were made for, changes land as they were made", () => {
  fc.assert(
    fc.property(fc.array(crowdedOp, { size: "medium" }), (ops) => {
      const [mine, theirs] = [grow("a(b) c d"), grow("a(b) c d")];
      mine.onCommit((changes) => land(theirs, JSON.parse(JSON.stringify(changes))));
      attempt(mine, ops);
      expect(theirs.records()).toEqual(mine.records());
    }),
  );
});
