// A hub and some replicas on a bad network, all driven by one seed.
import assert from "node:assert/strict";
import { createRandom, randomEdit, unlessRefused } from "./random";
import { SimulatedHub } from "./simulated-hub";
import { SimulatedReplica } from "./simulated-replica";

const STEPS = 200;

/** Throws if anything that sync promises fails to hold. `api` has `createHub` and `createReplica`. */
export function simulate(api, seed) {
  const world = new World(api, seed);
  for (let step = 0; step < STEPS; step++) world.step();
  world.finish();
  return world.tally();
}

class World {
  /** The changes of every proposal, by its run and seq. */
  proposals = new Map();
  #runs = 0;

  constructor(api, seed) {
    const random = createRandom(seed);
    const { pick, chance, below } = random;
    const hub = {
      logLimit: pick([0, 3, 20, 1000]),
      memoryLimit: pick([2, 10_000, 10_000]),
      maxBytes: pick([4096, 2 ** 20]),
    };
    const isLarge = seed % 20 === 0;
    this.api = api;
    this.random = random;
    this.settings = { hub, isDiskSlow: chance(0.5), restores: chance(0.3), reorders: chance(0.7) };
    this.isForgetful = hub.memoryLimit === 2;
    this.pool = Array.from({ length: isLarge ? 300 : 3 + below(6) }, (_, at) => `n${at}`);

    const ids = this.pool.slice(0, Math.ceil(this.pool.length * 0.7));
    const parentOf = (at) => (at === 0 || chance(0.5) ? null : ids[below(at)]);
    const records = ids.map((id, at) => ({ id, parent: parentOf(at), data: { a: 0 } }));
    this.hub = new SimulatedHub(this, records);
    this.devices = Array.from({ length: 2 + below(7) }, (_, at) => ({
      app: this.#launch({ records: chance(0.2) ? records : [] }),
      isReadOnly: at === 4,
      saves: [],
      toHub: [],
      toReplica: [],
    }));
  }

  #launch(start) {
    return new SimulatedReplica(this, `r${this.#runs++}`, start);
  }

  step() {
    const { pick, below, chance } = this.random;
    const device = pick(this.devices);
    const { tree, history } = device.app;
    const edit = (target) => randomEdit(target, this.random, this.pool);
    const roll = below(100);
    if (roll < 22) edit(tree);
    else if (roll < 26)
      unlessRefused(() => tree.transaction(() => [1, 2, 3].map(() => edit(tree))));
    else if (roll < 30) unlessRefused(chance(0.7) ? history.undo : history.redo);
    else if (roll < 33) edit(this.hub.tree);
    else if (roll < 66)
      for (let n = 0; n < 4; n++) this.#deliver(device, pick(["toHub", "toReplica"]));
    else if (roll < 76) this.hub.finishWrite();
    else if (roll < 86) device.links ?? this.#connect(device);
    else if (roll < 89) this.#disconnect(device);
    else if (roll < 93) device.saves.push(device.app.save());
    else if (roll < 95) this.#relaunch(device);
    else if (roll < 96) device[pick(["toHub", "toReplica"])].push(pick(["{", "null", '{"v":1}']));
    else if (roll < 97) this.hub.save();
    else if (roll < 98) this.#restartHub();
    else if (roll < 99) tree.transaction(() => this.#deliver(device, "toReplica"));
    else if (chance(0.2) && this.pool.length < 300) for (let n = 0; n < 150; n++) edit(tree);
  }

  #connect(device) {
    const toHub = this.hub.hub.connect(
      (text) => {
        // An error in `send` would only close the connection.
        this.#noting(() => this.hub.checkHeard(text));
        device.toReplica.push(text);
      },
      { allow: () => !device.isReadOnly },
    );
    const toReplica = device.app.replica.connect((text) => device.toHub.push(text));
    device.links = { toHub, toReplica };
  }

  #noting(check) {
    try {
      check();
    } catch (error) {
      this.failure ??= error;
    }
  }

  /** Some of what was on its way may still turn up, on the next connection. */
  #disconnect(device) {
    for (const link of Object.values(device.links ?? {})) link.close();
    device.links = undefined;
    for (const way of ["toHub", "toReplica"]) {
      device[way] = device[way].filter(() => this.settings.reorders && this.random.chance(0.3));
    }
  }

  /** Says whether there was a message. */
  #deliver(device, way, mayRepeat = true) {
    const { chance, below } = this.random;
    const queue = device[way];
    if (!device.links || queue.length === 0) return false;
    const at = this.settings.reorders && chance(0.2) ? below(queue.length) : 0;
    const [text] = queue.splice(at, 1);
    if (mayRepeat && chance(0.1)) queue.push(text);
    device.links[way].receive(text);
    return true;
  }

  /** From any earlier save, its own or that of a device which goes on running. */
  #relaunch(device) {
    const { pick, chance } = this.random;
    const saved = pick((chance(0.7) ? device : pick(this.devices)).saves);
    this.#disconnect(device);
    device.app.replica.dispose();
    device.app = this.#launch({ saved: structuredClone(saved) });
  }

  #restartHub() {
    const { length } = this.hub.stored;
    for (const device of this.devices) this.#disconnect(device);
    this.hub.restart(this.settings.restores ? this.random.below(length + 1) : length);
  }

  /** Delivers everything. A connection that is still open must recover by itself. */
  finish() {
    for (const device of this.devices) if (!device.links) this.#connect(device);
    const deliverSome = (device) =>
      ["toHub", "toReplica"].map((way) => this.#deliver(device, way, false));
    for (
      let round = 0;
      [this.hub.finishWrite(), ...this.devices.flatMap(deliverSome)].includes(true);
      round++
    ) {
      assert.ok(round < 20_000, "The messages never end.");
    }
    if (this.failure) throw this.failure;
    for (const { app } of this.devices) app.checkSettled();
  }

  /** What the run came across, to tell that the simulation reaches what it is meant to. */
  tally() {
    const apps = this.devices.map(({ app }) => app);
    const reports = apps.flatMap(({ reported }) => [...reported.values()]);
    return [
      ...this.hub.stored.map(({ run, refusal }) => refusal?.code ?? (run ? "landed" : "direct")),
      ...reports.map(({ mayHaveLanded }) => (mayHaveLanded ? "unknown" : "reported")),
      ...apps.flatMap(({ wasReset }) => (wasReset ? "reset" : [])),
    ];
  }
}
