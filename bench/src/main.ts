// Prints the tables of docs/performance.md, and exits with 1 if a floor is missed.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { CSV_SHAPES, measureCommand } from "./command";
import { COMPARISON, type Workload } from "./comparison";
import { SHAPE_NAMES } from "./growth";
import { LIMITS } from "./limits";
import { measureLoads } from "./load/measure";
import { durationOf, median, type Reading } from "./trial";

/** A peer this many times behind the best one can't decide the lead, so one round is enough. */
const FAR_BEHIND = 3;
const SIZES = [10_000, 100_000, 1_000_000];
/** From the least size to the greatest, quadratic work would cost 100 times as much a node. */
const MAX_GROWTH = 15;
/** How many times as long as the CSV library alone `copse stats` may take. */
const MAX_OVERHEAD = 3;
/** The least share of the bare database's rate of commits that ten clients must reach. */
const MIN_SHARE = 0.5;
const MAX_LEFTOVER_BYTES = 1_000_000;

const { values, positionals } = parseArgs({
  options: {
    rounds: { type: "string", default: "3" },
    without: { type: "string", multiple: true, default: [] },
  },
  allowPositionals: true,
});
const usual = [...Object.keys(COMPARISON), "costs", "sync", "server", "command"];
// With its million-node trees, `growth` takes minutes, so it runs only when named.
const sections = [...usual, "growth"];
const chosen = positionals.length ? positionals : usual;
if (chosen.some((name) => !sections.includes(name)) || !(Number(values.rounds) >= 1)) {
  console.error(`Usage: bench [--rounds N] [--without PEER] [${sections.join("|")}]…`);
  process.exit(2);
}

console.log(`Node.js ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model}`);
const workloads = Object.entries(COMPARISON).filter(([name]) => chosen.includes(name));
if (workloads.length) printHeader("Workload", "Copse", "Peers, best first", "Lead", "Floor");
for (const [name, workload] of workloads) compare(name, workload);
if (chosen.includes("costs")) limits("costs");
if (chosen.includes("sync")) limits("sync");
if (chosen.includes("server")) await server();
if (chosen.includes("command")) command();
if (chosen.includes("growth")) grow();

function compare(name: string, { peers: allPeers, reference, floor, format }: Workload): void {
  const peers = allPeers.filter((peer) => !values.without.includes(peer));
  const libraries = ["Copse", ...peers, ...(reference ? [reference] : [])];
  const readings = new Map(libraries.map((library) => [library, [] as Reading[]]));
  const readingsOf = (library: string) => readings.get(library) as Reading[];
  const result = (library: string): Reading => ({
    ...(readingsOf(library)[0] as Reading),
    value: median(readingsOf(library).map(({ value }) => value)),
  });
  const isFarBehind = (library: string) =>
    peers.includes(library) &&
    peers.some((peer) => result(library).value > FAR_BEHIND * result(peer).value);

  // Taking turns spreads the machine's slow spells over all of them.
  for (let round = 0; round < Number(values.rounds); round++) {
    for (const library of libraries) {
      if (round > 0 && isFarBehind(library)) continue;
      readingsOf(library).push(read("compare", name, library));
    }
  }
  const checksums = ["Copse", ...peers].flatMap(readingsOf).map(({ checksum }) => checksum);
  if (new Set(checksums).size > 1) throw new Error(`The libraries' outcomes differ on ${name}.`);

  peers.sort((a, b) => result(a).value - result(b).value);
  const lead = result(peers[0] as string).value / result("Copse").value;
  const others = peers.map((peer) => `${peer} ${format(result(peer))}`).join("; ");
  printRow(
    name,
    format(result("Copse")),
    reference ? `${others} (${reference} ${format(result(reference))})` : others,
    `${lead.toFixed(lead < 10 ? 2 : 0)}×`,
    `${floor}×${verdict(lead >= floor)}`,
  );
}

function grow(): void {
  printHeader(
    "µs a node, with a listener",
    ...SIZES.map((size) => size.toLocaleString("en")),
    "Growth",
  );
  for (const name of SHAPE_NAMES) {
    const costs = SIZES.map((size) => (read("grow", name, `${size}`).value * 1000) / size);
    const growth = (costs.at(-1) as number) / (costs[0] as number);
    printRow(
      name,
      ...costs.map((cost) => cost.toFixed(2)),
      `${growth.toFixed(1)}×${verdict(growth <= MAX_GROWTH)}`,
    );
  }
  const { value } = read("leftover", "1000000");
  const kilobytes = `${Math.round(value / 1000)} kB${verdict(value <= MAX_LEFTOVER_BYTES)}`;
  console.log(`\nMemory still in use after deleting 1,000,000 nodes: ${kilobytes}`);
}

function limits(section: keyof typeof LIMITS): void {
  printHeader("Work", "Takes", "Beside", "Takes", "Ratio", "At most");
  for (const [at, { work, beside, atMost }] of LIMITS[section].entries()) {
    const [own, other] = read<[Reading, Reading]>(section, `${at}`);
    const ratio = own.value / other.value;
    const bound = `${Number(atMost.toFixed(2))}×${verdict(ratio <= atMost)}`;
    const [ownTime, otherTime] = [durationOf(own.value), durationOf(other.value)];
    printRow(work, ownTime, beside, otherTime, `${ratio.toFixed(2)}×`, bound);
  }
}

async function server(): Promise<void> {
  printHeader("Store", "Load", "Edits a second", "Of bare commits", "Median", "99th", "Memory");
  const whole = (value: number) => Math.round(value).toLocaleString("en");
  for await (const { store, clients, trees, rate, bareRate, latencies, bytes } of measureLoads()) {
    const share = rate / bareRate;
    printRow(
      store,
      trees === 1 ? `${clients} clients on a tree` : `${whole(trees)} trees, a client each`,
      whole(rate),
      `${share.toFixed(2)}× of ${whole(bareRate)}${verdict(clients !== 10 || share >= MIN_SHARE)}`,
      ...[0.5, 0.99].map(
        (rank) => `${latencies[Math.floor(rank * latencies.length)]?.toFixed(1)} ms`,
      ),
      `${(bytes / 1e6).toFixed(0)} MB`,
    );
  }
}

function command(): void {
  printHeader("CSV rows", "Count", "`copse stats`", "Papa Parse alone", "Ratio", "Peak memory");
  const runs = [
    ...CSV_SHAPES.map((shape) => [shape, 100_000] as const),
    ["random, shuffled", 1_000_000] as const,
  ];
  for (const [shape, size] of runs) {
    const rounds = size > 100_000 ? 1 : Number(values.rounds);
    const { copse, parser, bytes } = measureCommand(shape, size, rounds);
    printRow(
      shape,
      size.toLocaleString("en"),
      ...[copse, parser].map((time) => `${time.toFixed(0)} ms`),
      `${(copse / parser).toFixed(2)}×${verdict(size > 100_000 || copse / parser <= MAX_OVERHEAD)}`,
      `${(bytes / 1e6).toFixed(0)} MB`,
    );
  }
}

function read<T = Reading>(...args: string[]): T {
  const worker = fileURLToPath(new URL("worker.js", import.meta.url));
  // Some peers make further checks in development.
  const env = { ...process.env, NODE_ENV: "production" };
  return JSON.parse(
    execFileSync(process.execPath, ["--expose-gc", worker, ...args], { encoding: "utf8", env }),
  );
}

function verdict(met: boolean): string {
  if (!met) process.exitCode = 1;
  return met ? "" : " MISSED";
}

function printHeader(...titles: string[]): void {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => "---"));
}

function printRow(...cells: string[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}
