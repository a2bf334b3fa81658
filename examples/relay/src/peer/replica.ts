import { setTimeout as sleep } from "node:timers/promises";
import { Tree } from "@copse/core";
import { createReplica, type Replica } from "@copse/sync";
import { dial, onLines } from "../lines.js";
import { createRandom } from "../random.js";
import { randomOp } from "./random-op.js";

const EDIT_MS = 2;
const RECONNECT_MS = 10;

interface Plan {
  port: number;
  name: string;
  seed: number;
  edits: number;
}

/** Keeps a new replica connected while it makes its edits, and returns its tree. */
export function startReplica(plan: Plan, print: (report: object) => void): Tree<unknown> {
  const tree = new Tree<unknown>();
  const replica = createReplica(tree);
  replica.onRefused(({ changes, code, mayHaveLanded }) => {
    print({ refused: changes.at(-1)?.id, code, mayHaveLanded });
  });
  // The proxy passes on only whole messages and the start of one, so there is never rubbish.
  replica.onError((error) => {
    console.error(error);
    process.exit(1);
  });

  stayConnected(replica, plan.port);
  void edit(tree, replica, plan).then(() => print({ done: true }));
  return tree;
}

function stayConnected(replica: Replica<unknown>, port: number): void {
  const socket = dial(port);
  socket.on("close", () => setTimeout(stayConnected, RECONNECT_MS, replica, port));
  socket.on("connect", () => {
    const link = replica.connect((text) => socket.write(`${text}\n`));
    onLines(socket, link.receive);
    socket.on("close", link.close);
  });
}

async function edit(tree: Tree<unknown>, replica: Replica<unknown>, plan: Plan): Promise<void> {
  const random = createRandom(plan.seed);
  await until(replica, () => replica.status() === "in-step");
  for (let k = 0; k < plan.edits; k++) {
    const receipt = `${plan.name}-${k}`;
    tree.apply([randomOp(tree, random), { op: "create", id: receipt, parent: "receipts" }]);
    await sleep(EDIT_MS);
  }
  await until(replica, () => replica.pendingCount() === 0);
}

async function until(replica: Replica<unknown>, holds: () => boolean): Promise<void> {
  if (holds()) return;
  await new Promise<void>((resolve) => {
    const stop = replica.onChange(() => {
      if (!holds()) return;
      stop();
      resolve();
    });
  });
}
