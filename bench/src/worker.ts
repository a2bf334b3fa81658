// Takes one reading, or a pair, in a process of its own, and prints it as JSON.
import { COMPARISON, type Workload } from "./comparison";
import type { Limit } from "./limits";
import { type Reading, timeInTurns } from "./trial";

const PAIR_MS = 10_000;

const [kind, name = "", subject = ""] = process.argv.slice(2);

async function measure(): Promise<Reading | Reading[]> {
  if (subject === "loro-crdt" && name !== "memory") {
    (await import("./libraries/loro-room")).makeRoomForLoro();
  }
  if (kind === "compare") return (COMPARISON[name] as Workload).measure(subject);
  if (kind === "costs" || kind === "sync") {
    const { LIMITS } = await import("./limits");
    return timeInTurns((LIMITS[kind][Number(name)] as Limit).prepare(), PAIR_MS);
  }
  const { measureGrowth, measureLeftover } = await import("./growth");
  return kind === "grow" ? measureGrowth(name, Number(subject)) : measureLeftover(Number(name));
}

console.log(JSON.stringify(await measure()));
