import assert from "node:assert/strict";
import { Tree } from "@copse/core";
import { landModel, recordsOf } from "./model";
import { unlessRefused } from "./random";

const throughJson = (value) => JSON.parse(JSON.stringify(value));
const isBanned = ({ data }) => data?.banned === true;

/** A hub with a slow disk, that can crash or be restored. It checks each entry against the model. */
export class SimulatedHub {
  /** The stored entries of the present history. */
  stored = [];
  /** The tree at each position of any history. */
  states = new Map();
  /** Every entry that was ever stored. */
  everStored = [];
  wasRestored = false;
  #starts = 0;
  #saves = [];
  #finishWrite;

  constructor(world, records) {
    this.world = world;
    this.#start(Tree.from(records), {});
    this.#saves.push(throughJson(this.hub.save()));
    this.states.set("e0 0", recordsOf(this.tree));
  }

  #start(tree, options) {
    const { api, settings, proposals } = this.world;
    const id = `e${this.#starts++}`;
    /** What the tree was after each commit, and the changes of the application's own. */
    const commits = [];
    this.#finishWrite = undefined;
    this.tree = tree;
    this.hub = api.createHub(tree, {
      ...settings.hub,
      ...options,
      id,
      store: (entries) => {
        const write = () =>
          entries.map((entry) => this.#store(throughJson(entry), commits, proposals));
        if (!settings.isDiskSlow) return write();
        return {
          // biome-ignore lint/suspicious/noThenProperty: a promise that the simulation fulfils.
          then: (fulfil) => {
            this.#finishWrite = () => fulfil(write());
          },
        };
      },
    });
    tree.onCommit(() => commits.push(recordsOf(tree)));
    tree.addRule((changes) => (changes.some(isBanned) ? "Banned." : undefined));
    tree.onChange(({ changes: [{ op, id }], origin }) => {
      const node = op === "create" && origin === this.hub && id.endsWith("1") && tree.getNode(id);
      if (node) unlessRefused(() => node.updateData((data) => ({ ...data, seen: true })));
    });
  }

  #store(entry, commits, proposals) {
    const { epoch, version, run, seq, ops, refusal } = entry;
    const before = this.state();
    assert.equal(version, this.stored.length + 1);
    const after = ops.length ? commits.shift() : before;
    if (run) {
      const earlier = this.stored.filter((other) => other.run === run && other.seq >= seq);
      assert.deepEqual(earlier, [], "A proposal was taken twice, or out of order.");
      const { records, code } = landModel(before, proposals.get(`${run} ${seq}`));
      const isLandingsOwn = !["rule_violation", "limit_exceeded", "invalid_data"].includes(
        refusal?.code,
      );
      if (isLandingsOwn) assert.deepEqual([after, refusal?.code], [records, code]);
      else assert.deepEqual(ops, []);
    }
    assert.ok(!after.some(isBanned), "An edit got past the hub's rule.");
    this.stored.push(entry);
    this.everStored.push(entry);
    this.states.set(`${epoch} ${version}`, after);
  }

  state() {
    const { epoch = "e0", version = 0 } = this.stored.at(-1) ?? {};
    return this.states.get(`${epoch} ${version}`);
  }

  /** Says whether a write was under way. */
  finishWrite() {
    const finish = this.#finishWrite;
    this.#finishWrite = undefined;
    finish?.();
    return finish !== undefined;
  }

  checkHeard(text) {
    const { at, entries = [] } = JSON.parse(text);
    const version = at?.version ?? entries.at(-1)?.version ?? 0;
    assert.ok(version <= this.stored.length, "A replica heard of an edit before it was stored.");
  }

  save() {
    if (this.#finishWrite) return;
    const saved = throughJson(this.hub.save());
    const { epochs, runs, refusals } = saved.memory;
    for (const list of [epochs, runs, refusals]) {
      assert.ok(list.length <= this.world.settings.hub.memoryLimit, "The memory is not bounded.");
    }
    this.#saves.push(saved);
  }

  /** Starts again from some save, with the entries up to `version`. */
  restart(version) {
    this.hub.dispose();
    this.wasRestored ||= version < this.stored.length;
    this.stored.length = version;
    this.#saves = this.#saves.filter(({ at }) => at.version <= version);
    this.#start(new Tree(), { saved: this.world.random.pick(this.#saves), entries: this.stored });
    assert.deepEqual(recordsOf(this.tree), this.state());
  }
}
