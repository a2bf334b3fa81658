import fc from "fast-check";
import type { Case } from "./cases";
import { needsOf } from "./needs";
import { type Adapter, greet } from "./protocol";
import { diffSequences } from "./random/diffs";
import type { Sequences } from "./random/recorder";
import { syncSequences } from "./random/sync";
import { treeSequences } from "./random/tree";
import { type Outcome, runCase } from "./run-case";
import { type Report, tally } from "./run-suite";

/** Options of {@link runRandom}. */
export interface RandomOptions {
  /** How many sequences to try. They are shared among the kinds that the adapter can take. */
  readonly count: number;
  /** The same seed gives the same sequences. 1 unless given. */
  readonly seed?: number;
  /** Ends the run, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Shrinking can be slow, when each try at a hang waits for the timeout. */
const SHRINK_MS = 20_000;

/**
 * Compares an adapter with Copse on random sequences of requests. It stops at the first difference,
 * and shrinks that to the report's `fixture`.
 *
 * @throws If the adapter gives no greeting, `count` is not a whole number from 1, or `seed` one
 * from 0.
 */
export async function runRandom(
  adapter: Adapter,
  { count, seed = 1, signal }: RandomOptions,
): Promise<Report> {
  if (!(Number.isSafeInteger(count) && count > 0)) {
    throw new Error(`count must be a whole number from 1, not ${count}.`);
  }
  if (!(Number.isSafeInteger(seed) && seed >= 0)) {
    throw new Error(`seed must be a whole number from 0, not ${seed}.`);
  }
  const { name, capabilities } = await greet(adapter);
  const kinds = kindsFor(capabilities);
  const outcomes: Outcome[] = [];
  for (const [at, kind] of kinds.entries()) {
    const share = Math.ceil((count - at) / kinds.length);
    if (share < 1) break;
    const { passes, least } = await search(adapter, kind, { count: share, seed, signal });
    for (const outcome of passes) outcomes.push(outcome);
    if (least) {
      outcomes.push(least.outcome);
      const { id, ...fixture } = least.each;
      return { adapter: name, ...tally(outcomes), cases: outcomes, fixture };
    }
  }
  return { adapter: name, ...tally(outcomes), cases: outcomes };
}

interface Kind {
  readonly topic: string;
  readonly sequences: Sequences;
}

function kindsFor(capabilities: readonly string[]): Kind[] {
  const optional = {
    diffs: diffSequences(),
    hub: syncSequences("hub", capabilities),
    replica: syncSequences("replica", capabilities),
  };
  return [
    { topic: "random", sequences: treeSequences(capabilities) },
    ...Object.entries(optional)
      .filter(([capability]) => capabilities.includes(capability))
      .map(([capability, sequences]) => ({ topic: `random-${capability}`, sequences })),
  ];
}

interface Search {
  /** The sequences before the first difference. */
  readonly passes: Outcome[];
  /** The least case that shows that difference. */
  least?: { outcome: Outcome; each: Case };
}

async function search(
  adapter: Adapter,
  { topic, sequences }: Kind,
  { count, seed, signal }: RandomOptions,
): Promise<Search> {
  const found: Search = { passes: [] };
  let deadline = Number.POSITIVE_INFINITY;

  const property = fc.asyncProperty(sequences, async (record) => {
    if (signal?.aborted || Date.now() > deadline) return true;
    const name = `seed-${seed}-sequence-${found.passes.length + 1}`;
    const script = await record();
    const each = {
      id: `${topic}/${name}`,
      name,
      rules: [],
      needs: needsOf(script.steps),
      ...script,
    };
    const outcome = await runCase(adapter, each);
    if (outcome.status === "passed") {
      if (!found.least) found.passes.push(outcome);
      return true;
    }
    if (!found.least) deadline = Date.now() + SHRINK_MS;
    found.least = { outcome, each };
    return false;
  });
  const details = await fc.check(property, { numRuns: count, seed });
  signal?.throwIfAborted();
  if (details.failed && !found.least) throw details.errorInstance;
  return found;
}
