// Work that may cost only so many times what a baseline does. Both are timed in one process.
import { Tree } from "@copse/core";
import { digest, parse, stringify } from "@copse/json";
import { bindLoro } from "@copse/loro";
import { LoroDoc, type TreeID } from "loro-crdt";
import { building } from "./comparison";
import { NODES, noParents, type Row, randomDocument, rowsOf } from "./inputs";
import * as byHand from "./libraries/by-hand";
import * as copse from "./libraries/copse";
import { makeRoomForLoro } from "./libraries/loro-room";
import { renames } from "./snapshot";
import { inFlight, newcomer, offline, tripsThroughHub, tripsThroughLoro } from "./sync";
import type { Trial } from "./trial";

type SetUp = () => Trial;

export interface Limit {
  readonly work: string;
  readonly beside: string;
  readonly atMost: number;
  /** Makes the inputs, and gives the trials of the work and of its baseline. */
  readonly prepare: () => [SetUp, SetUp];
}

const LORO_NODES = 50_000;
const RENAMES = 20;

export const LIMITS: Record<"costs" | "sync", readonly Limit[]> = {
  costs: [
    {
      work: "Building",
      beside: "A hand-written `Map` of nodes with child arrays",
      atMost: 1.3,
      prepare: () => [building(copse.driver), building(byHand.driver)],
    },
    {
      work: "`digest`",
      beside: "`stringify`",
      atMost: 3,
      prepare() {
        const tree = Tree.from(rowsOf(NODES));
        // Reading a character makes the engine join a string that it had left in pieces.
        return [just(() => digest(tree)), just(() => stringify(tree).charCodeAt(0))];
      },
    },
    {
      work: "`parse`, with each record's fields sorted",
      beside: "The usual order",
      atMost: 1.15,
      prepare() {
        const sort = ({ data, id, index, parent }: Row) => ({ data, id, index, parent });
        return [parsing(randomDocument(NODES, sort)), parsing(randomDocument(NODES))];
      },
    },
    {
      work: "A rename and a new snapshot, with all nodes siblings",
      beside: "Copying and freezing that array",
      atMost: 10,
      prepare() {
        const rows = rowsOf(NODES, noParents);
        return [() => renames(rows, RENAMES), () => copies(rows)];
      },
    },
    {
      work: "Filling a Loro document by binding 50,000 nodes",
      beside: "Loro alone, creating the same nodes",
      atMost: 1.5,
      prepare() {
        const rows = rowsOf(LORO_NODES);
        return [() => fillByBinding(rows), () => fillDirectly(rows)];
      },
    },
  ],

  sync: [
    {
      work: "An edit's trip",
      beside: "In 1,000 nodes",
      atMost: 2,
      prepare: () => [() => tripsThroughHub(NODES), () => tripsThroughHub(1000)],
    },
    {
      work: "An edit's trip",
      beside: "Two peers through `@copse/loro`",
      atMost: 1 / 3,
      prepare: () => [() => tripsThroughHub(NODES), tripsThroughLoro],
    },
    {
      work: "10,000 offline edits against 10,000 remote ones",
      beside: "1,000 against 1,000",
      atMost: 15,
      prepare: () => [() => offline(10_000), () => offline(1000)],
    },
    {
      work: "The same, with each edit in a message of its own",
      beside: "1,000 against 1,000",
      atMost: 15,
      prepare: () => [() => inFlight(10_000), () => inFlight(1000)],
    },
    {
      work: "A newcomer",
      beside: "`parse`",
      atMost: 2,
      prepare: () => [newcomer, parsing(stringify(Tree.from(rowsOf(NODES))))],
    },
  ],
};

/** A trial with nothing to set up. */
function just(work: () => unknown): SetUp {
  let result: unknown;
  return () => ({ run: () => (result = work()), outcome: () => result });
}

function parsing(text: string): SetUp {
  return just(() => parse(text).size());
}

function copies(rows: readonly Row[]): Trial {
  let copy = rows;
  const run = () => {
    for (let step = 0; step < RENAMES; step++) copy = Object.freeze(rows.slice());
  };
  return { run, outcome: () => copy.length, steps: RENAMES };
}

function fillByBinding(rows: readonly Row[]): Trial {
  makeRoomForLoro();
  const [tree, doc] = [Tree.from(rows), new LoroDoc()];
  return { run: () => bindLoro(tree, doc), outcome: () => doc.opCount() };
}

function fillDirectly(rows: readonly Row[]): Trial {
  makeRoomForLoro();
  const doc = new LoroDoc();
  const run = () => {
    const tree = doc.getTree("copse");
    const keys = new Map<string | null, TreeID>();
    for (const { id, parent, data } of rows) {
      const node = tree.createNode(keys.get(parent));
      keys.set(id, node.id);
      const map = node.data;
      map.set("id", JSON.stringify(id));
      map.set("data", JSON.stringify(data));
    }
    doc.commit();
  };
  return { run, outcome: () => doc.opCount() };
}
