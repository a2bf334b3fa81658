import { setTimeout as sleep } from "node:timers/promises";
import { digest } from "@copse/json";
import type { Ending } from "./audit.js";
import { type Child, type Runtime, startChild } from "./child.js";
import { type FaultyLink, startProxy } from "./proxy.js";
import { createRandom } from "./random.js";
import { readTree } from "./read-tree.js";

/** Only a guard against hangs. */
const GIVE_UP_MS = 300_000;
const POLL_MS = 20;

export interface Plan {
  hub: Runtime;
  replicas: Runtime[];
  seed: number;
  /** For each replica. */
  edits: number;
  /** How long a replica may take to catch up, once every edit has been answered. */
  settleMs: number;
}

export interface Outcome extends Ending {
  cuts: FaultyLink["cuts"][];
}

/** What a run starts, and `runRelay` ends. */
interface Stage {
  child(runtime: Runtime, ...args: string[]): Child;
  proxy(hubPort: number, seed: number, start: Promise<void>): Promise<FaultyLink>;
}

/** Has the replicas edit at once over links that break. However it ends, its processes have gone. */
export async function runRelay(plan: Plan): Promise<Outcome> {
  const children: Child[] = [];
  const links: FaultyLink[] = [];
  const failure = new AbortController();
  const fail = (error: Error) => failure.abort(error);
  const failed = new Promise<never>((_, reject) => {
    failure.signal.addEventListener("abort", () => reject(failure.signal.reason));
  });
  const guard = setTimeout(fail, GIVE_UP_MS, new Error(`The relay hangs, after ${GIVE_UP_MS} ms.`));

  const stage: Stage = {
    child(runtime, ...args) {
      failure.signal.throwIfAborted();
      const child = startChild(runtime, args, fail);
      children.push(child);
      return child;
    },
    async proxy(hubPort, seed, start) {
      const link = await startProxy(hubPort, createRandom(seed), start);
      links.push(link);
      if (failure.signal.aborted) link.close();
      return link;
    },
  };

  const outcome = await Promise.race([play(plan, stage), failed]).finally(async () => {
    clearTimeout(guard);
    // In this order, nobody dials a port that has been given up.
    const [hub, ...replicas] = children;
    await Promise.all(replicas.map((replica) => replica.stop()));
    for (const link of links) link.close();
    await hub?.stop();
  });
  failure.signal.throwIfAborted();
  return outcome;
}

async function play({ edits, ...plan }: Plan, stage: Stage): Promise<Outcome> {
  const hub = stage.child(plan.hub, "hub");
  const hubPort = await hub.next("port");

  // Runtimes take different times to start, so the links open only when all are there.
  let open = () => {};
  const start = new Promise<void>((resolve) => {
    open = resolve;
  });
  const seeds = createRandom(plan.seed);
  const replicas = [];
  for (const runtime of plan.replicas) {
    const link = await stage.proxy(hubPort, seeds.below(2 ** 31), start);
    const args = [link.port, runtime.name, seeds.below(2 ** 31), edits].map(String);
    replicas.push({ name: runtime.name, link, child: stage.child(runtime, "replica", ...args) });
  }
  await Promise.all(replicas.map(({ link }) => link.arrival));
  open();
  await Promise.all(replicas.map(({ child }) => child.next("done")));

  const [hubDigest, tree] = await Promise.all([hub.digest(), readTree(hubPort)]);
  if (digest(tree) !== hubDigest)
    throw new Error("The tree that the hub sends is not its digest's.");

  const endings = replicas.map(async ({ name, child }) => {
    const digest = await settle(child, hubDigest, plan.settleMs);
    return { name, edits, digest, refusals: child.refusals };
  });
  return {
    digest: hubDigest,
    receipts: tree.records().flatMap(({ id, parent }) => (parent === "receipts" ? [id] : [])),
    replicas: await Promise.all(endings),
    cuts: replicas.map(({ link }) => link.cuts),
  };
}

/** A replica's digest, once it is the wanted one or the time is up. */
async function settle(child: Child, wanted: string, milliseconds: number): Promise<string> {
  const deadline = performance.now() + milliseconds;
  for (;;) {
    const found = await child.digest();
    if (found === wanted || performance.now() > deadline) return found;
    await sleep(POLL_MS);
  }
}
