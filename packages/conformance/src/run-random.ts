import fc from "fast-check";
import type { Case } from "./cases";
import { expand } from "./expand";
import { needsOf } from "./needs";
import { type Adapter, type Capability, type Greeting, greet } from "./protocol";
import { diffSequences } from "./random/diffs";
import type { Sequences } from "./random/recorder";
import { syncSequences } from "./random/sync";
import { deepSequences, smallSequences, wideSequences } from "./random/tree";
import { type Outcome, runCase } from "./run-case";
import { type Report, reportOf } from "./run-suite";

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
  const greeting = await greet(adapter);
  const kinds = kindsFor(greeting);
  const shares = sharesOf(count, kinds);
  const outcomes: Outcome[] = [];
  for (const [at, kind] of kinds.entries()) {
    const share = shares[at];
    if (!share) continue;
    const { passes, least } = await search(adapter, kind.topic, kind.sequences(greeting), {
      count: share,
      seed,
      signal,
    });
    for (const outcome of passes) outcomes.push(outcome);
    if (least) {
      const { id, ...fixture } = least.each;
      return { ...reportOf(greeting.name, [...outcomes, least.outcome]), fixture };
    }
  }
  return reportOf(greeting.name, outcomes);
}

interface Kind {
  readonly topic: string;
  readonly sequences: (adapter: Greeting) => Sequences;
  readonly needs?: Capability;
  /** The requests that it can't do without. */
  readonly uses?: readonly string[];
  /** Large trees are slow to build, and so get few of the sequences. */
  readonly isLarge?: boolean;
}

const KINDS: readonly Kind[] = [
  { topic: "random", sequences: smallSequences },
  { topic: "random-wide", sequences: wideSequences, isLarge: true },
  { topic: "random-deep", sequences: deepSequences, isLarge: true },
  { topic: "random-diffs", sequences: diffSequences, needs: "diffs", uses: ["export"] },
  {
    topic: "random-hub",
    sequences: (adapter) => syncSequences("hub", adapter),
    needs: "hub",
    uses: ["export", "save"],
  },
  {
    topic: "random-replica",
    sequences: (adapter) => syncSequences("replica", adapter),
    needs: "replica",
    uses: ["export", "save", "status"],
  },
];

/** One sequence in this many is of each large kind. */
const LARGE_EVERY = 25;

function kindsFor({ capabilities, lacks }: Greeting): Kind[] {
  return KINDS.filter(({ needs }) => !needs || capabilities.includes(needs)).filter(
    ({ uses = [] }) => !uses.some((request) => lacks.includes(request)),
  );
}

/** How many sequences each kind gets. Together they are `count`. */
function sharesOf(count: number, kinds: readonly Kind[]): number[] {
  const ofLarge = Math.floor(count / LARGE_EVERY);
  const small = kinds.filter(({ isLarge }) => !isLarge);
  const rest = count - ofLarge * (kinds.length - small.length);
  return kinds.map((kind) =>
    kind.isLarge ? ofLarge : Math.ceil((rest - small.indexOf(kind)) / small.length),
  );
}

interface Search {
  /** The sequences before the first difference. */
  readonly passes: Outcome[];
  /** The least case that shows that difference. */
  least?: { outcome: Outcome; each: Case };
}

async function search(
  adapter: Adapter,
  topic: string,
  sequences: Sequences,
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
    found.least = { outcome, each: upToFailure(each, outcome) };
    return false;
  });
  const details = await fc.check(property, { numRuns: count, seed });
  signal?.throwIfAborted();
  if (details.failed && !found.least) throw details.errorInstance;
  return found;
}

/** A case without the steps after the one that failed. Only its first may be an `$each`. */
function upToFailure(each: Case, { failure }: Outcome): Case {
  const unplayed = expand(each.steps).length - (failure?.steps.length ?? 0);
  if (unplayed === 0) return each;
  const { tree, ...rest } = each;
  const steps = each.steps.slice(0, Math.max(1, each.steps.length - unplayed));
  return { ...rest, steps, needs: needsOf(steps) };
}
