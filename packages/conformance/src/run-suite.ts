import picomatch from "picomatch";
import { type Case, loadCases } from "./cases";
import { type Adapter, greet } from "./protocol";
import { type Outcome, runCase } from "./run-case";

/** Options of {@link runSuite}. A glob matches a case's ID, or its topic. */
export interface SuiteOptions {
  /** The cases to choose from. The whole suite unless given. */
  readonly cases?: readonly Case[];
  /** Globs. Other cases are left out of the report. */
  readonly only?: readonly string[];
  /** Globs of cases to report as skipped. */
  readonly skip?: readonly string[];
  /** The IDs of cases that are known to fail. One of them that passes is a failure. */
  readonly knownFailures?: readonly string[];
  /** Ends the run before the next case, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** How a run went. */
export interface Report {
  /** The name that the adapter gave. */
  readonly adapter: string;
  /** How many cases passed. */
  readonly passed: number;
  /** How many failed, without the known failures. */
  readonly failed: number;
  /** How many were skipped. */
  readonly skipped: number;
  /** How many failed as was known. */
  readonly known: number;
  /** Every case, in order. */
  readonly cases: readonly Outcome[];
  /** After a random run that found a difference, the least case that shows it. */
  readonly fixture?: Omit<Case, "id">;
}

/**
 * Runs cases one after another.
 *
 * @throws If the adapter gives no greeting, there are no cases, or a glob of `only` or a known
 * failure names none.
 */
export async function runSuite(adapter: Adapter, options: SuiteOptions = {}): Promise<Report> {
  const { cases = loadCases(), only = [], skip = [], knownFailures = [], signal } = options;
  for (const [option, list] of Object.entries({ cases, only, skip, knownFailures })) {
    if (!Array.isArray(list)) throw new Error(`${option} must be an array.`);
  }
  if (!cases.length) throw new Error("There are no cases to run.");
  const idle = only.find((glob) => !cases.some(matcher([glob])));
  if (idle !== undefined) throw new Error(`No case or topic matches "${idle}".`);
  const stale = knownFailures.find((id) => !cases.some((each) => each.id === id));
  if (stale !== undefined) throw new Error(`The known failure "${stale}" is not the ID of a case.`);
  const { name } = await greet(adapter);

  const [isChosen, isSkipped] = [matcher(only.length ? only : ["**"]), matcher(skip)];
  const outcomes: Outcome[] = [];
  for (const each of cases.filter(isChosen)) {
    signal?.throwIfAborted();
    const outcome: Outcome = isSkipped(each)
      ? { id: each.id, status: "skipped", rules: each.rules, reason: "skipped on request" }
      : await runCase(adapter, each);
    outcomes.push(knownFailures.includes(each.id) ? asKnown(outcome) : outcome);
  }
  return { adapter: name, ...tally(outcomes), cases: outcomes };
}

export function tally(outcomes: readonly Outcome[]): Record<Outcome["status"], number> {
  const counts = { passed: 0, failed: 0, skipped: 0, known: 0 };
  for (const { status } of outcomes) counts[status]++;
  return counts;
}

/** Splits a case's ID. */
export function topicAndName(id: string): [topic: string, name: string] {
  return id.split("/") as [string, string];
}

function matcher(globs: readonly string[]): (each: Case) => boolean {
  // With `bash`, a star also matches the slash, so `*reattach*` finds that word anywhere.
  const isMatch = picomatch([...globs], { bash: true, dot: true });
  return ({ id }) => isMatch(id) || isMatch(topicAndName(id)[0]);
}

function asKnown(outcome: Outcome): Outcome {
  if (outcome.status === "failed") return { ...outcome, status: "known" };
  if (outcome.status === "skipped") return outcome;
  return { ...outcome, status: "failed", reason: "It passes now. Take it off the known failures." };
}
