import { type Case, loadCases } from "./cases";
import { matching } from "./choose";
import { type Adapter, greet, SPEC_VERSION } from "./protocol";
import { type Outcome, runCase } from "./run-case";

/**
 * Options of {@link runSuite}. A glob matches a case's ID or its topic, or if none of those, the
 * rules that cases cite. One that starts with `rule:` matches only rules.
 */
export interface SuiteOptions {
  /** The cases to choose from. The whole suite, with its recommendations, unless given. */
  readonly cases?: readonly Case[];
  /** Globs. Other cases are left out of the report. */
  readonly only?: readonly string[];
  /** Globs of cases to report as skipped. */
  readonly skip?: readonly string[];
  /** The IDs of cases that are known to fail. One of them that passes is a failure. */
  readonly knownFailures?: readonly string[];
  /** Counts the cases of recommendations with the others, and not apart in `should`. */
  readonly strict?: boolean;
  /** Ends the run before the next case, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** How a run went. */
export interface Report {
  /** The name that the adapter gave. */
  readonly adapter: string;
  /** The version of the specification that it was held to. */
  readonly spec?: string;
  /** How many cases passed. */
  readonly passed: number;
  /** How many failed, without the known failures. */
  readonly failed: number;
  /** How many were skipped. */
  readonly skipped: number;
  /** How many failed as was known. */
  readonly known: number;
  /** Every case that those count, in order. */
  readonly cases: readonly Outcome[];
  /** The same for the cases of recommendations, if any were chosen and the run was not strict. */
  readonly should?: Pick<Report, "passed" | "failed" | "skipped" | "known" | "cases">;
  /** The globs of `skip` that matched nothing, if there were any. */
  readonly unmatched?: readonly string[];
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
  const { only = [], skip = [], knownFailures = [], strict = false, signal } = options;
  const { cases = loadCases(undefined, { should: true }) } = options;
  checkLists({ cases, only, skip, knownFailures });
  const { name } = await greet(adapter);

  const chosen = new Set(only.length ? only.flatMap((glob) => matching(cases, glob)) : cases);
  const skipped = new Set(skip.flatMap((glob) => matching(cases, glob)));
  const counted: Outcome[] = [];
  const apart: Outcome[] = [];
  for (const each of cases.filter((each) => chosen.has(each))) {
    signal?.throwIfAborted();
    const outcome: Outcome = skipped.has(each)
      ? { id: each.id, status: "skipped", rules: each.rules, reason: "skipped on request" }
      : await runCase(adapter, each);
    const list = each.tier === "should" && !strict ? apart : counted;
    list.push(knownFailures.includes(each.id) ? asKnown(outcome) : outcome);
  }
  const unmatched = skip.filter((glob) => !matching(cases, glob).length);
  return {
    ...reportOf(name, counted),
    ...(apart.length > 0 && { should: { ...tally(apart), cases: apart } }),
    ...(unmatched.length > 0 && { unmatched }),
  };
}

export function reportOf(adapter: string, outcomes: readonly Outcome[]): Report {
  return { adapter, spec: SPEC_VERSION, ...tally(outcomes), cases: outcomes };
}

export type Tally = Record<Outcome["status"], number>;

export function tally(outcomes: readonly Outcome[]): Tally {
  const counts = { passed: 0, failed: 0, skipped: 0, known: 0 };
  for (const { status } of outcomes) counts[status]++;
  return counts;
}

/** Those of both tiers. */
export function allOutcomes({ cases, should }: Report): Outcome[] {
  return [...cases, ...(should?.cases ?? [])];
}

type Lists = Required<Pick<SuiteOptions, "cases" | "only" | "skip" | "knownFailures">>;

function checkLists(lists: Lists): void {
  for (const [option, list] of Object.entries(lists)) {
    if (!Array.isArray(list)) throw new Error(`${option} must be an array.`);
  }
  const { cases, only, knownFailures } = lists;
  if (!cases.length) throw new Error("There are no cases to run.");
  const idle = only.find((glob) => !matching(cases, glob).length);
  if (idle !== undefined) throw new Error(`No case or topic matches "${idle}". Nor does a rule.`);
  const stale = knownFailures.find((id) => !cases.some((each) => each.id === id));
  if (stale !== undefined) throw new Error(`The known failure "${stale}" is not the ID of a case.`);
}

function asKnown(outcome: Outcome): Outcome {
  if (outcome.status === "failed") return { ...outcome, status: "known" };
  if (outcome.status === "skipped") return outcome;
  return { ...outcome, status: "failed", reason: "It passes now. Take it off the known failures." };
}
