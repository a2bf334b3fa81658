import type { Case, Step } from "./cases";
import { isSame } from "./is-same";
import { applyingJudge } from "./judge-by-applying";
import { type Outline, readOutline, setUp } from "./outline";
import { type Adapter, ask, greet, type Reply, type Request } from "./protocol";
import { expandRepeats, requestOf } from "./requests";
import { expectedOutput, observeOutput, type Role } from "./sync/output";

/** Why a case failed. */
export interface Failure {
  /** The requests sent after `given` was built, up to the one that went wrong. */
  readonly steps: readonly Request[];
  /** What the case expected of the last of them, or of the tree. */
  readonly expected: unknown;
  /** What came instead, if the adapter answered. */
  readonly actual?: unknown;
  /** What went wrong with the adapter, if it didn't. */
  readonly fault?: string;
}

/** How one case went. */
export interface Outcome {
  /** The case's ID. */
  readonly id: string;
  /** `known` is a failure that was listed as known. */
  readonly status: "passed" | "failed" | "skipped" | "known";
  /** The identifiers of the requirements that it tests. */
  readonly rules: readonly string[];
  /** Why it was skipped, or failed although the adapter did right. */
  readonly reason?: string;
  /** With a failure, the tree that it started from. */
  readonly given?: Outline;
  /** What went wrong. */
  readonly failure?: Failure;
}

/** Runs one case. An adapter that throws fails the case. One that hangs is waited for. */
export async function runCase(adapter: Adapter, each: Case): Promise<Outcome> {
  const { id, rules, given = [] } = each;
  const steps: Request[] = [];
  let expected: unknown = "a greeting, and the tree to start from";
  const failed = (what: Pick<Failure, "actual" | "fault">): Outcome => {
    return { id, status: "failed", rules, given, failure: { steps, expected, ...what } };
  };

  try {
    const { capabilities } = await greet(adapter);
    const lacking = (each.needs ?? []).filter((need) => !capabilities.includes(need));
    if (lacking.length) {
      return { id, status: "skipped", rules, reason: `needs ${lacking.join(" and ")}` };
    }

    for (const request of setUp(given)) {
      const reply = await ask(adapter, request);
      if (reply.error != null) return failed({ actual: { request, ...reply } });
    }
    let role: Role | undefined;
    for (const step of each.steps.map(expandRepeats)) {
      if (step.op === "hub" || step.op === "replica") role = step.op;
      const request = requestOf(step);
      steps.push(request);
      expected = { ...expectationOf(step), ...(role && expectedOutput(step)) };
      const judge = await applyingJudge(adapter, step, request);
      const reply = await ask(adapter, request);
      const actual = { ...observe(step, reply), ...(role && observeOutput(step, reply, role)) };
      if (!isSame(actual, expected)) {
        return failed({ actual: { ...actual, message: reply.message } });
      }
      const difference = await judge?.(reply);
      if (difference) {
        expected = difference.expected;
        return failed({ actual: difference.actual });
      }
    }
    if (each.tree) {
      expected = { tree: each.tree };
      const actual = { tree: await readOutline(adapter) };
      if (!isSame(actual, expected)) return failed({ actual });
    }
    return { id, status: "passed", rules };
  } catch (error) {
    return failed({ fault: error instanceof Error ? error.message : String(error) });
  }
}

function expectationOf({ result, error, problem, events, eventCount }: Step): object {
  return { error, problem, result, events: events?.map(withoutNullOrigin), eventCount };
}

/** The parts of a reply that `step` has expectations of, in the same form. */
function observe(step: Step, { result, error, problems, events = [] }: Reply): object {
  const hasProblem = !Array.isArray(problems) || problems.includes(step.problem);
  return {
    error: error ?? undefined,
    problem: step.problem && error ? (hasProblem ? step.problem : problems) : undefined,
    result: "result" in step ? result : undefined,
    events: step.events && (Array.isArray(events) ? events.map(withoutNullOrigin) : events),
    eventCount: step.eventCount === undefined ? undefined : (events?.length ?? 0),
  };
}

function withoutNullOrigin(event: unknown): unknown {
  const hasNull = (event as { origin?: unknown } | null)?.origin === null;
  return hasNull ? { ...(event as object), origin: undefined } : event;
}
