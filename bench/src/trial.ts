import { createHash } from "node:crypto";

/** One go at a workload, set up and ready to be measured. */
export interface Trial {
  /** The measured part. */
  run(): void;
  /** What it produced, to compare between libraries. Not measured. */
  outcome(): unknown;
  /** The size of what it produced, where that is of interest. */
  bytes?(): number;
}

/** What one process reports. */
export interface Reading {
  /** Milliseconds, or for a memory workload, bytes. */
  readonly value: number;
  readonly checksum: string;
  readonly bytes?: number;
}

/** Repeats a trial for about two seconds, five times at most, and gives the median time. */
export function time(setUp: () => Trial): Reading {
  const times: number[] = [];
  for (let spent = 0; ; ) {
    const trial = setUp();
    collectGarbage();
    const start = performance.now();
    trial.run();
    const elapsed = performance.now() - start;
    times.push(elapsed);
    spent += elapsed;
    if (times.length === 5 || spent > 2000) return read(median(times), trial);
  }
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
