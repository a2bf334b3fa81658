import { Tree } from "@copse/core";
import { printable } from "@copse/formats";
import { digest } from "@copse/json";
import { createHub, createReplica, type Hub, type Link, type Replica } from "@copse/sync";

/** Two replicas get a tree from a hub, edit it offline, reconnect and agree. */
export function syncTwoWriters(served: Tree): void {
  const hub = createHub(served);
  const laptop = device("Laptop");
  const phone = device("Phone");
  const root = served.root();
  const folder = root.children().find((node) => !node.isLeaf()) ?? root.createChild(newId(served));
  const id = folder.stringId();
  const other = root.children().findLast((node) => node !== folder);
  for (const { replica } of [laptop, phone]) connect(hub, replica).close();

  console.log("\nA laptop and a phone get the export from a hub, and go offline.");
  const note = newId(served);
  laptop.edit(`adds ${note} to ${id}`, (tree) => tree.node(id).createChild(note));
  phone.edit(`deletes ${id}`, (tree) => tree.node(id).delete("cascade"));
  if (other) {
    const shared = other.stringId();
    laptop.edit(`sets the colour of ${shared}`, (tree) =>
      setField(tree, shared, { colour: "green" }),
    );
    phone.edit(`pins ${shared}`, (tree) => setField(tree, shared, { pinned: true }));
    phone.edit(`moves ${shared} to the top`, (tree) => tree.node(shared).reposition(0));
  }

  console.log("They reconnect.");
  for (const { replica } of [laptop, phone]) connect(hub, replica);
  if (other) console.log(printable(`  ${other.stringId()} has ${JSON.stringify(other.getData())}`));
  const digests = new Set([served, laptop.tree, phone.tree].map(digest));
  if (digests.size > 1) throw new Error("The replicas differ.");
  console.log(`All three agree on ${served.size() - 1} nodes, with the digest ${[...digests]}.`);
}

function device(name: string) {
  const tree = new Tree();
  const replica = createReplica(tree);
  replica.onRefused(({ code, message }) => {
    console.log(printable(`  ${name}'s edit is refused (${code}), and taken back. ${message}`));
  });
  const edit = (what: string, run: (tree: Tree) => unknown): void => {
    run(tree);
    console.log(printable(`  ${name} ${what}: ${replica.pendingCount()} pending`));
  };
  return { tree, replica, edit };
}

/** Stands in for a socket, and delivers all that there is to say. */
function connect(hub: Hub, replica: Replica): Link {
  const toHub: string[] = [];
  const link = replica.connect((text) => toHub.push(text));
  const hubEnd = hub.connect(link.receive);
  for (const text of toHub) hubEnd.receive(text);
  return link;
}

function setField(tree: Tree, id: string, field: object): void {
  tree.node(id).updateData((data) => ({ ...(typeof data === "object" && data), ...field }));
}

function newId(tree: Tree): string {
  let id = "note";
  while (tree.hasNode(id)) id += "+";
  return id;
}
