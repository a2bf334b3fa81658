import fc from "fast-check";
import { expect, test } from "vitest";
import { peer, reopened } from "./testing/peers";

// Few IDs, so that peers often create the same one, or one that looks like an alias.
const IDS = [..."abcdef", "a~0@2", "a~0@3", "b~0@3"];
const who = fc.nat(2);
const edit = fc.record({
  kind: fc.constantFrom("create", "create", "move", "move", "set", "cascade", "reattach", "undo"),
  id: fc.constantFrom(...IDS),
  node: fc.nat(),
  parent: fc.nat(),
  index: fc.nat(3),
});
const step = fc.oneof(
  fc.record({ who, edits: fc.array(edit, { minLength: 1, maxLength: 3 }) }),
  fc.record({ who, deliver: fc.array(fc.nat(), { minLength: 1, maxLength: 6 }) }),
);
const steps = fc.array(step, { minLength: 10, maxLength: 60, size: "max" });

function attempt({ tree, history }, { kind, id, index, ...picks }) {
  const nodes = [...tree];
  const [node, parent] = [picks.node, picks.parent].map((pick) => nodes[pick % nodes.length]);
  try {
    if (kind === "create") parent.createChild(id, { index, data: picks.node });
    else if (kind === "move") node.moveTo(parent, index);
    else if (kind === "set") node.setData(picks.parent);
    else if (kind === "undo") history.undo();
    else node.delete(kind);
  } catch (error) {
    if (!["duplicate_id", "invalid_operation"].includes(error.code)) throw error;
  }
}

/** Three peers, and every update that any has sent. Any update can reach any peer at any time. */
function network() {
  const peers = [1, 2, 3].map(peer);
  const updates = [];
  for (const { doc } of peers) doc.subscribeLocalUpdates((update) => updates.push(update));
  const deliver = ({ doc }, picks) => {
    if (updates.length) for (const pick of picks) doc.import(updates[pick % updates.length]);
  };
  return { peers, updates, deliver };
}

/** The shape and data that Loro itself reports, beside the tree's. */
function expectInStep({ tree, doc }) {
  const fromLoro = ({ meta, children }) => [
    JSON.parse(meta.data ?? "null"),
    children.map(fromLoro),
  ];
  const fromTree = ({ data, children }) => [data, children.map(fromTree)];
  expect(tree.root().snapshot().children.map(fromTree)).toEqual(
    doc.getTree("copse").toJSON().map(fromLoro),
  );
  expect(tree.records()).toEqual(reopened({ doc }).records());
}

function expectConvergence({ peers, updates }) {
  const sent = updates.length;
  for (const { doc } of peers) for (const update of updates.toReversed()) doc.import(update);
  expect(updates.length).toBe(sent);
  for (const each of peers) {
    expectInStep(each);
    expect(each.tree.records()).toEqual(peers[0].tree.records());
  }
}

test("three peers converge, with updates delayed, repeated and reordered", () => {
  fc.assert(
    fc.property(steps, (steps) => {
      const net = network();
      for (const { who, edits, deliver } of steps) {
        const user = net.peers[who];
        const past = user.doc.frontiers();
        if (deliver) net.deliver(user, deliver);
        else if (edits.length === 1) attempt(user, edits[0]);
        else user.tree.transaction(() => edits.map((edit) => attempt(user, edit)));
        expectInStep(user);
        if (edits?.[0].index !== 3) continue;
        user.doc.checkout(past);
        expect(user.tree.records()).toEqual(reopened({ doc: user.doc.forkAt(past) }).records());
        user.doc.checkoutToLatest();
        expectInStep(user);
      }
      expectConvergence(net);
    }),
    { numRuns: 150 },
  );
});

test("they also converge when updates arrive in the middle of transactions", async () => {
  await fc.assert(
    fc.asyncProperty(steps, async (steps) => {
      const net = network();
      for (const [at, { who, edits = [] }] of steps.entries()) {
        const user = net.peers[who];
        user.tree.transaction(() => {
          for (const edit of edits) attempt(user, edit);
          net.deliver(user, steps[at + 1]?.deliver ?? []);
        });
        if (at % 3 === 0) await Promise.resolve();
      }
      await Promise.resolve();
      expectConvergence(net);
    }),
  );
});
