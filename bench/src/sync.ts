// The trials of sync.
import { Tree } from "@copse/core";
import { digest } from "@copse/json";
import { bindLoro } from "@copse/loro";
import { createHub, createReplica, type Hub } from "@copse/sync";
import { LoroDoc } from "loro-crdt";
import { type Item, NODES, rowsOf, seeded } from "./inputs";
import { makeRoomForLoro } from "./libraries/loro-room";
import type { Trial } from "./trial";

const TRIPS = 5000;

const randomTree = (size: number): Tree<Item> => Tree.from(rowsOf(size));

/** Renames, creates and moves in turn, all over a tree. */
function editor(tree: Tree<Item>, seed: number): () => void {
  const below = seeded(seed);
  const ids = tree.records().map(({ id }) => id);
  const any = () => tree.node(ids[below(ids.length)] as string);
  let turn = 0;
  return () => {
    const [node, other, name] = [any(), any(), `Edit ${seed}.${turn++}`];
    if (turn % 3 === 0) node.setData({ ...node.data(), name });
    else if (turn % 3 === 1 || node.contains(other))
      node.createChild(name, { data: { name, size: 0 } });
    else node.moveTo(other, 0);
  };
}

/** A replica, on a wire that delivers a message at a time, and only when told to. */
function client(hub: Hub<Item>) {
  const tree = new Tree<Item>();
  const replica = createReplica(tree);
  const up: string[] = [];
  const down: string[] = [];
  const connect = () => ({
    hubEnd: hub.connect((text) => down.push(text)),
    replicaEnd: replica.connect((text) => up.push(text)),
  });
  let ends = connect();
  const hear = () => {
    for (const text of down.splice(0)) ends.replicaEnd.receive(text);
  };
  const exchange = () => {
    while (up.length + down.length > 0) {
      for (const text of up.splice(0)) ends.hubEnd.receive(text);
      hear();
    }
  };
  const goOffline = () => {
    for (const end of Object.values(ends)) end.close();
  };
  const reconnect = () => {
    ends = connect();
  };
  exchange();
  return { tree, hear, exchange, goOffline, reconnect };
}

/** A trial whose trees must end up equal. */
function agreeing(run: () => void, ...trees: Tree<Item>[]): Trial {
  const outcome = () => {
    const digests = new Set(trees.map(digest));
    if (digests.size > 1) throw new Error("The trees differ.");
    return [...digests];
  };
  return { run, outcome };
}

function repeat(times: number, step: () => void): void {
  for (let done = 0; done < times; done++) step();
}

export function tripsThroughHub(size: number): Trial {
  const served = randomTree(size);
  const hub = createHub(served);
  const [author, reader] = [client(hub), client(hub)];
  const edit = editor(author.tree, 1);
  const trip = () => {
    edit();
    author.exchange();
    reader.exchange();
  };
  return { ...agreeing(() => repeat(TRIPS, trip), served, author.tree, reader.tree), steps: TRIPS };
}

export function tripsThroughLoro(): Trial {
  makeRoomForLoro();
  const [author, reader] = [randomTree(NODES), new Tree<Item>()];
  const [from, to] = [new LoroDoc(), new LoroDoc()];
  bindLoro(author, from);
  to.import(from.export({ mode: "snapshot" }));
  bindLoro(reader, to);
  from.subscribeLocalUpdates((update) => to.import(update));
  const edit = editor(author, 1);
  // Its first import builds a cache of the whole history.
  repeat(10, edit);
  return { ...agreeing(() => repeat(TRIPS, edit), author, reader), steps: TRIPS };
}

/** A replica with so many offline edits returns to a hub that has had as many. */
export function offline(edits: number): Trial {
  const served = randomTree(NODES);
  const away = client(createHub(served));
  away.goOffline();
  repeat(edits, editor(away.tree, 1));
  repeat(edits, editor(served, 2));
  const run = () => {
    away.reconnect();
    away.exchange();
  };
  return agreeing(run, served, away.tree);
}

/** With so many edits unanswered, it hears of as many others. Each edit has its own message. */
export function inFlight(edits: number): Trial {
  const served = randomTree(NODES);
  const slow = client(createHub(served));
  repeat(edits, editor(slow.tree, 1));
  repeat(edits, editor(served, 2));
  const run = () => {
    slow.hear();
    slow.exchange();
  };
  return agreeing(run, served, slow.tree);
}

/** From its hello until it is in step, with the hub's work to write the welcome. */
export function newcomer(): Trial {
  const served = randomTree(NODES);
  const hub = createHub(served);
  let tree = new Tree<Item>();
  const run = () => {
    tree = client(hub).tree;
  };
  return { run, outcome: () => agreeing(run, served, tree).outcome() };
}
