import fc from "fast-check";
import { expect, test } from "vitest";
import { failure } from "../../../../../testing/observe";
import { watchChildIds, watchData, watchSnapshot } from "../../index";
import { attempt, crowdedOp } from "../../testing/crowded";
import { grow } from "../../testing/grow";

function follow(watch) {
  const values = [];
  const stop = watch.subscribe((value) => values.push(value));
  return Object.defineProperty(values, "stop", { value: stop });
}

test("a subscriber gets the value at once, then each new one, until it leaves", () => {
  const tree = grow("a(b) c");
  const [data, ids] = [follow(watchData(tree, "a")), follow(watchChildIds(tree, "a"))];
  tree.node("a").setData(1).setData(1).moveTo("c");
  tree.node("b").setData(2).moveTo(null);
  tree.node("a").delete();
  data.stop();
  tree.root().createChild("a", { data: 3 });
  expect([data, ids]).toEqual([
    [null, 1, undefined],
    [["b"], []],
  ]);
});

test("with no ID, the whole tree is watched, and undefined is no node", () => {
  const tree = grow("a");
  expect(watchSnapshot(tree).get()).toBe(tree.root().snapshot());
  expect(watchChildIds(tree).get()).toEqual(["a"]);
  expect([watchSnapshot, watchData].map((watch) => follow(watch(tree, undefined)))).toEqual([
    [undefined],
    [undefined],
  ]);
});

test("whoever read or subscribed inside a transaction learns of its rollback", () => {
  const tree = grow("a");
  tree.addRule(() => "No.");
  const [read, unread] = [watchData(tree, "a"), watchData(tree, "a")];
  const [reader, bystander] = [follow(read), follow(unread)];
  let latecomer;
  const run = () => {
    tree.node("a").setData("refused");
    expect(read.get()).toBe("refused");
    latecomer = follow(watchData(tree, "a"));
  };
  failure(() => tree.transaction(run));
  expect([reader, latecomer, bystander]).toEqual([[null, null], ["refused", null], [null]]);
});

test("a subscriber that throws stops no other, and one that throws at once is not kept", () => {
  const tree = grow("a");
  const watch = watchData(tree, "a");
  expect(failure(() => watch.subscribe(() => tree.node("missing"))).code).toBe("not_found");
  tree.node("a").setData(0);
  watch.subscribe((data) => data && tree.node("missing"));
  const later = follow(watch);
  expect(failure(() => tree.node("a").setData(1)).code).toBe("not_found");
  expect(later).toEqual([0, 1]);
});

test("after any commits and rollbacks, with reads inside, every reader has what the tree holds", () => {
  const transactions = fc.array(fc.tuple(fc.array(crowdedOp, { maxLength: 4 }), fc.boolean()));
  const watchesOf = (tree) =>
    [null, ..."abcdef"].flatMap((id) =>
      [watchData, watchChildIds, watchSnapshot].map((w) => w(tree, id)),
    );
  fc.assert(
    fc.property(transactions, (steps) => {
      const tree = grow("a(b) c");
      const watches = watchesOf(tree);
      const shown = [];
      watches.forEach((watch, at) => void watch.subscribe((value) => shown.splice(at, 1, value)));
      for (const [ops, rollsBack] of steps) {
        tree[rollsBack ? "rehearse" : "transaction"](() => {
          attempt(tree, ops.slice(0, 2));
          shown.splice(0, shown.length, ...watches.map(({ get }) => get()));
          attempt(tree, ops.slice(2));
        });
        expect(shown).toEqual(watchesOf(tree.clone()).map(({ get }) => get()));
      }
    }),
  );
});
