import { Tree } from "@copse/core";
import { createHub, createReplica } from "@copse/sync";
import { edit, meet, sampleTree } from "../sample.js";

export const file = "hub-and-replica.json";

/** The replica's save is stale: the hub has had its edits, of which it refused one. */
export function write() {
  const [served, tree, entries] = [sampleTree(), new Tree(), []];
  const hub = createHub(served, { store: (more) => entries.push(...more) });
  const replica = createReplica(tree);
  meet(hub, replica);
  const early = hub.save();
  served.node("older").setData("Kept");
  edit(tree);
  const stale = replica.save();
  meet(hub, replica);
  const hubs = [{ saved: early, entries }, { saved: hub.save() }];
  return JSON.stringify({ hubs, replica: stale });
}

export function read(bytes) {
  const stored = JSON.parse(bytes);
  return stored.hubs.map((options) => {
    const [served, tree, refusals] = [new Tree(), new Tree(), []];
    const replica = createReplica(tree, { saved: stored.replica });
    const opened = { pending: replica.pendingCount(), records: tree.records() };
    replica.onRefused(({ code }) => refusals.push(code));
    meet(createHub(served, options), replica);
    return { opened, refusals, hub: served.records(), replica: tree.records() };
  });
}
