import type { Case } from "./cases";
import { expand } from "./expand";
import { isSame } from "./first-difference";
import { expectationOf, judgeStep, type Mismatch, mismatchOf } from "./judge-step";
import { lackedIn } from "./lacks";
import { type Outline, readOutline, setUp } from "./outline";
import { type Adapter, ask, type Greeting, greet, type Request } from "./protocol";
import { requestOf } from "./requests";
import type { Role } from "./sync/output";

/** Why a case failed. */
export interface Failure {
  /** The requests sent after `given` was built, up to the one that went wrong. */
  readonly steps: readonly Request[];
  /** What the case expected of the last of them, or of the tree. */
  readonly expected: unknown;
  /** What came instead, if the adapter answered. */
  readonly actual?: unknown;
  /** A JSON Pointer to the first place where those two differ. */
  readonly path?: string;
  /** What else the spec allows there, if anything. */
  readonly alternatives?: readonly unknown[];
  /** For a digest, the text that it should be the hash of. */
  readonly canonical?: string;
  /** What went wrong with the adapter, if it didn't answer. */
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

/**
 * Runs one case. An adapter that throws fails the case. One that hangs is waited for.
 *
 * @throws If a shorthand in the case has the wrong operands.
 */
export async function runCase(adapter: Adapter, written: Case): Promise<Outcome> {
  const each = expand(written);
  const { id, rules, given = [] } = each;
  const progress: Progress = { steps: [], expected: "a greeting, and the tree to start from" };
  const failed = (what: Partial<Failure>): Outcome => {
    return { id, status: "failed", rules, given, failure: { ...progress, ...what } };
  };

  try {
    const reason = reasonToSkip(each, await greet(adapter));
    if (reason) return { id, status: "skipped", rules, reason };
    for (const request of setUp(given)) {
      const reply = await ask(adapter, request);
      if (reply.error != null) return failed({ actual: { request, ...reply } });
    }
    const mismatch = await play(adapter, each, progress);
    return mismatch ? failed(mismatch) : { id, status: "passed", rules };
  } catch (error) {
    return failed({ fault: error instanceof Error ? error.message : String(error) });
  }
}

function reasonToSkip(each: Case, { capabilities, lacks }: Greeting): string | undefined {
  const missing = (each.needs ?? []).filter((need) => !capabilities.includes(need));
  if (missing.length) return `needs ${missing.join(" and ")}`;
  const lacked = lackedIn(each, lacks);
  return lacked.length ? `lacks ${lacked.join(" and ")}` : undefined;
}

/** How far a case has come, for the report if the adapter throws. */
interface Progress {
  readonly steps: Request[];
  expected: unknown;
}

async function play(
  adapter: Adapter,
  each: Case,
  progress: Progress,
): Promise<Mismatch | undefined> {
  let role: Role | undefined;
  let waiting = each.steps.toReversed();
  for (let step = waiting.pop(); step; step = waiting.pop()) {
    if (step.op === "hub" || step.op === "replica") role = step.op;
    const request = requestOf(step);
    progress.steps.push(request);
    progress.expected = expectationOf(step, role);
    const { mismatch, taken } = await judgeStep(adapter, step, request, role);
    if (mismatch) return mismatch;
    if (taken?.rest) waiting = taken.rest.toReversed();
  }
  if (!each.tree) return undefined;
  const expected = { tree: each.tree };
  progress.expected = expected;
  const actual = { tree: await readOutline(adapter) };
  return isSame(expected, actual) ? undefined : mismatchOf(expected, actual);
}
