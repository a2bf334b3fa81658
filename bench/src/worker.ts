// Takes one reading, in a process of its own, and prints it as JSON.
import { COMPARISON, type Workload } from "./comparison";
import type { Reading } from "./trial";

const [kind, name = "", subject = ""] = process.argv.slice(2);

async function measure(): Promise<Reading> {
  if (kind === "compare") return (COMPARISON[name] as Workload).measure(subject);
  if (kind === "sync") return (await import("./sync")).measureSync(name);
  const { measureGrowth, measureLeftover } = await import("./growth");
  return kind === "grow" ? measureGrowth(name, Number(subject)) : measureLeftover(Number(name));
}

console.log(JSON.stringify(await measure()));
