import { createHash } from "node:crypto";

/** One go at a workload, set up and ready to be measured. */
export interface Trial {
  /** The measured part. */
  run(): void;
  /** What it produced, to compare between libraries. Not measured. */
  outcome(): unknown;
  /** The size of what it produced, where that is of interest. */
  bytes?(): number;
  /** How many steps a run makes, if it is the time of one that counts. */
  readonly steps?: number;
}

/** What one process reports. */
export interface Reading {
  /** Milliseconds, or for a memory workload, bytes. */
  readonly value: number;
  readonly checksum: string;
  readonly bytes?: number;
}

const MAX_GOES = 5;

/** Repeats a trial for about a second, set-up included, and gives the median time. */
export function time(setUp: () => Trial): Reading {
  return timeInTurns([setUp], 1000)[0] as Reading;
}

/** Gives the median time of each trial. They take turns, until `budget` milliseconds are spent. */
export function timeInTurns(setUps: readonly (() => Trial)[], budget: number): Reading[] {
  const deadline = performance.now() + budget;
  const times = setUps.map((): number[] => []);
  const checks: Reading[] = [];
  for (let go = 0; go === 0 || (go < MAX_GOES && performance.now() < deadline); go++) {
    for (const [at, setUp] of setUps.entries()) {
      const trial = setUp();
      times[at]?.push(timeOnce(trial));
      checks[at] ??= read(0, trial);
    }
  }
  return checks.map((check, at) => ({ ...check, value: median(times[at] as number[]) }));
}

function timeOnce({ run, steps = 1 }: Trial): number {
  collectGarbage();
  const start = performance.now();
  run();
  return (performance.now() - start) / steps;
}

/** The memory that a trial's run leaves in use. */
export function weigh(setUp: () => Trial): Reading {
  const trial = setUp();
  const before = memoryInUse();
  trial.run();
  return read(memoryInUse() - before, trial);
}

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] as number) + (sorted[Math.ceil(middle)] as number)) / 2;
}

export function durationOf(milliseconds: number): string {
  const [value, unit] = milliseconds < 1 ? [milliseconds * 1000, "µs"] : [milliseconds, "ms"];
  return `${value.toFixed(value < 100 ? 1 : 0)} ${unit}`;
}

function read(value: number, trial: Trial): Reading {
  const checksum = createHash("sha256").update(JSON.stringify(trial.outcome())).digest("hex");
  return { value, checksum, bytes: trial.bytes?.() };
}

/** The heap, and what lies outside it: typed arrays and WebAssembly memory. */
function memoryInUse(): number {
  // The second collection settles the count of buffers that the first one freed.
  collectGarbage();
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

function collectGarbage(): void {
  if (!globalThis.gc) throw new Error("Run with node --expose-gc.");
  globalThis.gc();
}
