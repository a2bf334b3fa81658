// With the hub in each runtime in turn, replicas in all three edit at once while their links break.
import { fileURLToPath } from "node:url";
import { audit } from "./audit.js";
import type { Runtime } from "./child.js";
import { type Outcome, runRelay } from "./relay.js";

const EDITS = 300;
const SETTLE_MS = 60_000;

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

const RUNTIMES: Runtime[] = [
  { name: "TypeScript", command: [process.execPath, path("peer/main.js")] },
  { name: "Rust", command: [path("../../../ports/rust/target/release/examples/relay")] },
  { name: "Elixir", command: [path("../../../ports/elixir/bin/relay")] },
];

function printRow(name: string, figures: (string | number | undefined)[], digest: string): void {
  const cells = figures.map((figure) => String(figure).padStart(9));
  console.log(`  ${name.padEnd(11)}${cells.join("")}  ${digest}`);
}

function print(hub: Runtime, { digest, receipts, replicas, cuts }: Outcome): void {
  console.log(`The hub in ${hub.name} ends with ${digest.slice(0, 16)}`);
  printRow("Replica", ["edits", "landed", "refused", "cuts", "mid-line"], "digest");
  for (const [index, { name, edits, refusals, digest }] of replicas.entries()) {
    const landed = receipts.filter((receipt) => receipt.startsWith(`${name}-`)).length;
    const figures = [edits, landed, refusals.length, cuts[index]?.all, cuts[index]?.midLine];
    printRow(name, figures, digest.slice(0, 16));
  }
  console.log();
}

async function main(seed: number): Promise<void> {
  if (!Number.isSafeInteger(seed)) throw new Error("SEED must be a whole number.");
  for (const hub of RUNTIMES) {
    const outcome = await runRelay({
      hub,
      replicas: RUNTIMES,
      seed,
      edits: EDITS,
      settleMs: SETTLE_MS,
    });
    print(hub, outcome);
    const faults = audit(outcome);
    if (faults.length > 0) throw new Error(faults.join("\n"));
  }
  console.log("Each time, all hold the same tree, and every edit either landed or came back.");
}

await main(Number(process.env.SEED ?? 1)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
