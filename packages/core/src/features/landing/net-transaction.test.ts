import fc from "fast-check";
import { expect, test } from "vitest";
import { listen } from "../../../../../testing/observe";
import { outline } from "../../../../../testing/outline";
import { invert, netTransaction, Tree } from "../../index";
import { attempt, crowdedOp } from "../../testing/crowded";
import { grow } from "../../testing/grow";

const heard = (events) =>
  events.flatMap(({ changes }) => changes.map(({ op, id }) => `${op} ${id}`));

test("of nodes that were all taken out and put back, only the one that moved is reported", () => {
  const tree = grow("a b c d");
  const [events, a] = [listen(tree), tree.node("a")];
  netTransaction(tree, () => {
    for (const node of tree.root().children()) node.delete();
    for (const id of "bcda") tree.root().createChild(id);
  });
  expect([outline(tree), heard(events)]).toEqual(["b c d a", ["move a"]]);
  expect(tree.node("a")).toBe(a);
});

test("a parent and a far descendant can swap places", () => {
  const tree = grow("a(b(c)) z");
  netTransaction(tree, () => {
    tree.node("b").moveTo(null);
    tree.node("a").moveTo("c");
    tree.node("b").moveTo("z");
  });
  expect(outline(tree)).toBe("z(b(c(a)))");
});

test("a deep chain is no trouble", () => {
  const tree = new Tree();
  netTransaction(tree, () => {
    for (let at = 0, node = tree.root(); at < 30_000; at++) node = node.createChild(`${at}`);
  });
  expect(tree.node("29999").depth()).toBe(30_000);
});

const scenario = fc.tuple(
  fc.constantFrom("a b", "a b c", "a b c d", "a(b c) d", "a(b(c(d)))"),
  fc.array(crowdedOp, { maxLength: 8 }),
  fc.array(crowdedOp, { maxLength: 8 }),
);

test("it ends as the edits would, with at most one place and one set a node, and no empty set", () => {
  fc.assert(
    fc.property(scenario, ([start, before, ops]) => {
      const tree = grow(start);
      attempt(tree, before);
      const [expected, handles, events] = [tree.clone(), [...tree], listen(tree)];
      attempt(expected, ops);
      netTransaction(tree, () => attempt(tree, ops));

      expect(tree.records()).toEqual(expected.records());
      expect(handles.filter((node) => node.exists() && tree.node(node.id()) !== node)).toEqual([]);
      expect(new Set(heard(events)).size).toBe(heard(events).length);
      for (const change of events[0]?.changes ?? []) {
        if (change.op === "set") expect(change.data).not.toEqual(change.previous);
      }
    }),
    { numRuns: 3000, unbiased: true },
  );
});

test("edits that are taken back leave the very same snapshot, and send nothing", () => {
  fc.assert(
    fc.property(scenario, ([start, , ops]) => {
      const tree = grow(start);
      const [snapshot, events] = [tree.root().snapshot(), listen(tree)];
      netTransaction(tree, () => {
        attempt(tree, ops);
        tree.apply(invert(tree.pendingChanges()));
      });
      expect(events).toEqual([]);
      expect(tree.root().snapshot()).toBe(snapshot);
    }),
    { numRuns: 1000, unbiased: true },
  );
});
