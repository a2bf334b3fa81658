import fc from "fast-check";
import { expect, test } from "vitest";
import { grow } from "../../../testing/trees";
import { createHub } from "./index";
import { client, synced, wire } from "./testing/wire";

/** A hub and a replica with messages of every kind on their way, in both directions. */
function busy(isNewcomer) {
  const served = grow("a(b) c");
  const hub = createHub(served, { id: "e" });
  const user = client(undefined, { id: "r" });
  const line = wire(hub, user.replica);
  if (!isNewcomer) line.flush();
  user.tree.transaction(() => {
    user.tree
      .root()
      .createChild("x", { data: { n: [1] } })
      .setData({ n: 2 });
    user.tree.root().createChild("y").moveTo("x").delete();
  });
  served.node("b").setData({ n: 1 }).moveTo("c");
  served.node("a").delete();
  const sent = [...line.up];
  line.sendUp();
  user.tree.node("x").setData(3);
  return { served, hub, ...user, ...line, toHub: [...sent, ...line.up], toReplica: [...line.down] };
}

const oddValue = fc.oneof(
  fc.constantFrom(
    null,
    undefined,
    -1,
    0,
    1,
    2,
    1.5,
    2 ** 53,
    "",
    "a",
    "b",
    "c",
    "x",
    "__proto__",
    "\ud800",
  ),
  fc.constantFrom(
    "create",
    "move",
    "set",
    "delete",
    "hello",
    "welcome",
    "entries",
    "error",
    [],
    {},
  ),
  fc.jsonValue({ maxDepth: 2 }),
);

/** Replaces one value, anywhere in a message, or else cuts the text. */
const damage = fc.oneof(
  {
    arbitrary: fc.tuple(fc.nat(), oddValue).map((args) => (text) => replace(text, ...args)),
    weight: 9,
  },
  fc.nat().map((at) => (text) => text.slice(0, at % text.length)),
);

function replace(text, pick, value) {
  const holder = { message: JSON.parse(text) };
  const places = [[holder, "message"]];
  for (const [parent, key] of places) {
    const inner = parent[key];
    if (typeof inner === "object" && inner)
      places.push(...Object.keys(inner).map((k) => [inner, k]));
  }
  const [parent, key] = places[pick % places.length];
  parent[key] = value;
  return JSON.stringify(holder.message);
}

const cases = fc.tuple(fc.boolean(), fc.nat(), damage);
const SETTINGS = { numRuns: Number(process.env.RUNS ?? 2000), unbiased: true };

test("no message makes a hub throw, or leaves it with a tree that its log doesn't give", () => {
  fc.assert(
    fc.property(cases, ([isNewcomer, pick, spoil]) => {
      const { served, hub, hubEnd, toHub } = busy(isNewcomer);
      const witness = client();
      const line = wire(hub, witness.replica);
      line.flush();
      hubEnd.receive(spoil(toHub[pick % toHub.length]));
      line.flush();
      expect([witness.tree.records(), witness.errors]).toEqual([served.records(), []]);
    }),
    SETTINGS,
  );
});

test("no message makes a replica throw, half-apply it, or lose the means to restart", () => {
  fc.assert(
    fc.property(cases, ([isNewcomer, pick, spoil]) => {
      const { tree, replica, replicaEnd, toReplica, errors } = busy(isNewcomer);
      const at = pick % toReplica.length;
      for (const text of toReplica.slice(0, at)) replicaEnd.receive(text);
      const before = JSON.stringify(replica.save());
      replicaEnd.receive(spoil(toReplica[at]));

      const after = JSON.stringify(replica.save());
      if (errors.length) expect(after).toBe(before);
      for (const error of errors) expect(error.name).toBe("TreeError");
      expect(client(undefined, { saved: JSON.parse(after) }).tree.records()).toEqual(
        tree.records(),
      );
    }),
    SETTINGS,
  );
});

test("data that is nested very deep is refused by both, with no overflow", () => {
  const deep = `${"[".repeat(100_000)}${"]".repeat(100_000)}`;
  const { served, tree, up, down, hubEnd, replicaEnd, sendDown, refused, errors } = synced("a");
  served.node("a").setData("old");
  sendDown();
  tree.node("a").setData("new");
  hubEnd.receive(up.pop().replace('"new"', deep).replace('"old"', deep));
  sendDown();
  served.node("a").setData("newer");
  replicaEnd.receive(down.pop().replace('"newer"', deep));
  expect([...refused, ...errors].map(({ code }) => code)).toEqual(["invalid_data", "invalid_data"]);
});
