import fc from "fast-check";
import type { Case, Step } from "./cases";
import { createAdapter } from "./copse-adapter";
import { type Outline, readOutline, setUp } from "./outline";
import { type Adapter, ask, type Capability, greet, type Request } from "./protocol";
import { sequences } from "./random-steps";
import { type Outcome, runCase } from "./run-case";
import { type Report, tally } from "./run-suite";

/** Options of {@link runRandom}. */
export interface RandomOptions {
  /** How many sequences to try. */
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
  const outcomes: Outcome[] = [];
  let least: { outcome: Outcome; each: Case } | undefined;
  let deadline = Number.POSITIVE_INFINITY;

  const property = fc.asyncProperty(sequences(capabilities), async ([given, requests]) => {
    if (signal?.aborted || Date.now() > deadline) return true;
    const label = `seed-${seed}-sequence-${outcomes.length + 1}`;
    const each = await record(label, given, requests, capabilities.includes("events"));
    const outcome = await runCase(adapter, each);
    if (outcome.status === "passed") {
      if (!least) outcomes.push(outcome);
      return true;
    }
    if (!least) deadline = Date.now() + SHRINK_MS;
    least = { outcome, each };
    return false;
  });
  const details = await fc.check(property, { numRuns: count, seed });
  signal?.throwIfAborted();
  if (details.failed && !least) throw details.errorInstance;

  if (least) outcomes.push(least.outcome);
  const report = { adapter: name, ...tally(outcomes), cases: outcomes };
  if (!least) return report;
  const { id, ...fixture } = least.each;
  return { ...report, fixture };
}

/** A case that expects what Copse does with these requests. */
async function record(
  name: string,
  given: Outline,
  requests: Request[],
  hasEvents: boolean,
): Promise<Case> {
  const copse = createAdapter();
  for (const request of setUp(given)) copse(request);
  const steps: Step[] = [];
  for (const request of [...requests, { op: "export" }]) {
    const { result, error, events } = await ask(copse, request);
    const isQuery = result !== undefined && result !== null;
    const expected = error ? { error } : isQuery || request.op === "data" ? { result } : {};
    steps.push({ ...request, ...expected, ...(hasEvents && !isQuery && { events: events ?? [] }) });
  }
  return {
    id: `random/${name}`,
    name,
    rules: [],
    needs: needsOf(steps),
    given,
    steps,
    tree: await readOutline(copse),
  };
}

/** The capabilities that some steps call on. */
export function needsOf(steps: readonly Step[]): Capability[] {
  const tests: Record<Capability, (step: Step) => boolean> = {
    events: (step) => "events" in step,
    patches: ({ op }) => op === "apply" || op === "patch",
    digests: ({ op, json }) => op === "digest" || (op === "patch" && "base" in Object(json)),
  };
  return (Object.keys(tests) as Capability[]).filter((need) => steps.some(tests[need]));
}
