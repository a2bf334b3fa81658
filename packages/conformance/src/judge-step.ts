// Sends one step's request, and holds the reply to what the step expects.
import type { Step } from "./cases";
import { firstDifference, isSame } from "./first-difference";
import { applyingJudge } from "./judge-by-applying";
import { type Adapter, ask, type Reply, type Request } from "./protocol";
import type { Failure } from "./run-case";
import { expectedOutput, observeOutput, type Role } from "./sync/output";

export type Mismatch = Omit<Failure, "steps" | "fault">;

interface Verdict {
  readonly mismatch?: Mismatch;
  /** The alternative that the reply met, if it was not the step's own expectation. */
  readonly taken?: NonNullable<Step["or"]>[number];
}

export async function judgeStep(
  adapter: Adapter,
  step: Step,
  request: Request,
  role: Role | undefined,
): Promise<Verdict> {
  const judgeOps = await applyingJudge(adapter, step, request);
  const reply = await ask(adapter, request);
  const expected = expectationOf(step, role);
  const actual = observe(step, reply, role);
  if (isSame(expected, actual)) {
    const missed = await judgeOps?.(reply);
    return { mismatch: missed && mismatchOf(missed.expected, missed.actual) };
  }
  const taken = step.or?.find((other) => isSame(expectationOf(other), observe(other, reply)));
  if (taken) return { taken };
  return {
    mismatch: {
      ...mismatchOf(expected, actual),
      actual: { ...actual, message: reply.message },
      alternatives: step.or?.map((other) => expectationOf(other)),
      canonical: step.canonical,
    },
  };
}

export function mismatchOf(expected: unknown, actual: unknown): Mismatch {
  return { expected, actual, path: firstDifference(expected, actual)?.path };
}

export function expectationOf(step: Partial<Step>, role?: Role): object {
  const { error, problem, problems, result, events, eventCount } = step;
  return {
    error,
    problem,
    problems,
    result,
    events: events?.map(withoutNullOrigin),
    eventCount,
    ...(role && expectedOutput(step)),
  };
}

/** The parts of a reply that `step` has expectations of, in the same form. */
function observe(step: Partial<Step>, reply: Reply, role?: Role): object {
  const { result, error, problems, events = [] } = reply;
  const hasProblem = !Array.isArray(problems) || problems.includes(step.problem);
  return {
    error: error ?? undefined,
    problem: step.problem && error ? (hasProblem ? step.problem : problems) : undefined,
    problems: step.problems && (Array.isArray(problems) ? [...new Set(problems)] : problems),
    result: "result" in step ? result : undefined,
    events: step.events && (Array.isArray(events) ? events.map(withoutNullOrigin) : events),
    eventCount: step.eventCount === undefined ? undefined : (events?.length ?? 0),
    ...(role && observeOutput(step, reply, role)),
  };
}

function withoutNullOrigin(event: unknown): unknown {
  const hasNull = (event as { origin?: unknown } | null)?.origin === null;
  return hasNull ? { ...(event as object), origin: undefined } : event;
}
