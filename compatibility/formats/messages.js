import { Tree } from "@copse/core";
import { createHub, createReplica } from "@copse/sync";
import { edit, meet, sampleTree } from "../sample.js";

export const file = "messages.json";

/** What a writer sent to a hub, and what the hub sent to a newcomer who then heard the writer. */
export function write() {
  const [hub, tree] = [createHub(sampleTree()), new Tree()];
  const [saved, writer, toReplica] = [hub.save(), createReplica(tree), []];
  let hello;
  createReplica(new Tree()).connect((text) => (hello = text));
  hub.connect((text) => toReplica.push(text)).receive(hello);
  meet(hub, writer);
  edit(tree);
  const { toHub } = meet(hub, writer);
  return JSON.stringify({ saved, toHub, toReplica, session: JSON.parse(hello).session });
}

export function read(bytes) {
  const { saved, toHub, toReplica, session } = JSON.parse(bytes);
  const [served, tree] = [new Tree(), new Tree()];
  const hubEnd = createHub(served, { saved }).connect(() => {});
  for (const text of toHub) hubEnd.receive(text);

  let ownSession;
  const replicaEnd = createReplica(tree).connect((text) => (ownSession = JSON.parse(text).session));
  for (const text of toReplica) replicaEnd.receive(text.replace(session, ownSession));
  return { hub: served.records(), replica: tree.records() };
}
