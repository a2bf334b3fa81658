import assert from "node:assert/strict";
import { isDeepStrictEqual as equal } from "node:util";
import { createHistory, Tree } from "@copse/core";
import { landModel, recordsOf } from "./model";
import { unlessRefused } from "./random";

/** One run of an application, with a rule, undo and a listener that edits. */
export class SimulatedReplica {
  /** The key of each proposal that this run has made or inherited, by its changes. */
  held = new Map();
  reported = new Map();
  wasReset = false;

  constructor(world, run, { saved, records = [] }) {
    const tree = Tree.from(records);
    const replica = world.api.createReplica(tree, { id: run, saved });
    Object.assign(this, { world, tree, replica });
    let seq = 0;
    const hold = (key, changes) => {
      this.held.set(changes, key);
      world.proposals.set(key, changes);
    };
    for (const each of (saved ?? replica.save()).pending) {
      hold(`${each.run} ${each.seq}`, each.changes);
      if (each.run === run) seq++;
    }

    let before = this.#picture();
    tree.onCommit((changes, { origin }) => {
      const after = this.#picture();
      if (origin === replica) checkNet(before, after, changes);
      else hold(`${run} ${++seq}`, changes);
      before = after;
    });
    tree.addRule((changes) =>
      changes.some(({ id }) => id === "n2") && run < "r3" ? "Mine." : undefined,
    );
    tree.onChange(({ changes: [{ op, id }], origin }) => {
      const node = op === "create" && origin === replica && id.endsWith("3") && tree.getNode(id);
      if (node) unlessRefused(() => node.moveTo(node.parent(), 0));
    });
    this.history = createHistory(tree, { track: ({ origin }) => origin !== replica });

    replica.onRefused((refused) => {
      const key = this.held.get(refused.changes);
      assert.ok(key && !this.reported.has(key), "A refusal came twice, or for a stranger's edit.");
      this.reported.set(key, refused);
    });
    replica.onReset(() => {
      assert.ok(world.hub.wasRestored || world.isForgetful, "A replica was reset for no reason.");
      this.wasReset = true;
    });
    replica.onError((error) => assert.match(error.message, /not JSON|malformed/));
  }

  #picture() {
    return new Map(
      Array.from(this.tree, (node) => [node.id(), { node, snapshot: node.snapshot() }]),
    );
  }

  /** Also checks that the tree is the hub's at some position, with what is pending on top. */
  save() {
    const saved = JSON.parse(JSON.stringify(this.replica.save()));
    const { at, records, pending } = saved;
    assert.deepEqual(records, at ? this.world.hub.states.get(`${at.epoch} ${at.version}`) : []);
    const shown = pending.reduce((now, { changes }) => landModel(now, changes).records, records);
    assert.deepEqual(recordsOf(this.tree), shown);
    assert.equal(this.replica.pendingCount(), pending.length);
    return saved;
  }

  /** At the end: it equals the hub, and each of its proposals landed or was reported. */
  checkSettled() {
    const { hub, isForgetful } = this.world;
    assert.deepEqual([this.replica.status(), this.replica.pendingCount()], ["in-step", 0]);
    assert.deepEqual(recordsOf(this.tree), recordsOf(hub.tree));
    for (const key of this.held.values()) {
      const isIts = ({ run, seq }) => `${run} ${seq}` === key;
      const report = this.reported.get(key);
      if (report?.mayHaveLanded) {
        assert.ok(hub.wasRestored || isForgetful, "An edit was given up for no reason.");
      } else {
        // What it heard on a history that was lost, it got back through onReset.
        const entries = (this.wasReset ? hub.everStored : hub.stored).filter(isIts);
        const agrees = entries.some(({ refusal }) => refusal?.code === report?.code);
        assert.ok(agrees, `The proposal ${key} neither landed nor was truly reported.`);
      }
    }
  }
}

function checkNet(before, after, changes) {
  const acts = changes.map(({ op, id }) => `${op === "set" ? op : "place"} ${id}`);
  assert.equal(new Set(acts).size, acts.length, "An event took a detour.");
  for (const { op, id, data, previous } of changes) {
    if (op === "set") assert.notDeepEqual(data, previous);
    if (op === "create") assert.ok(!before.has(id));
  }
  for (const [id, { node, snapshot }] of after) {
    const old = before.get(id);
    if (!old) continue;
    assert.ok(old.node === node, "A node lost its object.");
    const isSame = equal(old.snapshot, snapshot);
    assert.ok(!isSame || old.snapshot === snapshot, "An unchanged subtree lost its snapshot.");
    assert.ok(!isSame || !node.isRoot(), "An event changed nothing.");
  }
}
