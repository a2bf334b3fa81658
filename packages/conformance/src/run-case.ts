import { isDeepStrictEqual } from "node:util";
import type { Case, Outline, Step } from "./cases";
import { type Adapter, ask, greet, type Reply, type Request } from "./protocol";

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

/** Runs one case. Whatever the adapter does, the promise resolves. */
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
    if (lacking.length)
      return { id, status: "skipped", rules, reason: `needs ${lacking.join(" and ")}` };

    for (const request of setUp(given)) {
      const reply = await ask(adapter, request);
      if (reply.error != null) return failed({ actual: { request, ...reply } });
    }
    for (const step of each.steps) {
      const request = requestOf(step);
      steps.push(request);
      expected = expectationOf(step);
      const reply = await ask(adapter, request);
      const actual = observe(step, reply);
      if (!isSame(actual, expected))
        return failed({ actual: { ...actual, message: reply.message } });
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

/** The requests that make a new tree and build `given` in it. */
export function setUp(given: Outline): Request[] {
  const creates = (outline: Outline, parent: unknown): Request[] =>
    outline.flatMap((item, at) =>
      typeof item === "string"
        ? { op: "create", id: item, parent, data: {} }
        : creates(item, outline[at - 1]),
    );
  return [{ op: "new" }, ...creates(given, null)];
}

/** More than any case has, so that an adapter that invents children can't keep the runner busy. */
const MAX_NODES = 1000;

/** Reads the tree through `children`. A node met twice is not opened again, so a cycle ends. */
export async function readOutline(adapter: Adapter): Promise<Outline> {
  const seen = new Set<string | null>();
  const below = async (id: string | null): Promise<Outline> => {
    if (seen.has(id) || seen.size > MAX_NODES) return [];
    seen.add(id);
    const reply = await ask(adapter, { op: "children", id });
    if (!Array.isArray(reply.result)) {
      throw new Error(
        `The children of ${JSON.stringify(id)} must be a list, but the reply was ${JSON.stringify(reply)}.`,
      );
    }
    const outline: (string | Outline)[] = [];
    for (const child of reply.result) {
      const children = await below(child);
      outline.push(child, ...(children.length ? [children] : []));
    }
    return outline;
  };
  return below(null);
}

function requestOf({ result, error, problem, events, canonical, json, ...request }: Step): Request {
  return json === undefined ? request : { ...request, text: JSON.stringify(json) };
}

function expectationOf({ result, error, problem, events }: Step): object {
  return { error, problem, result, events: events?.map(withoutNullOrigin) };
}

/** The parts of a reply that `step` has expectations of, in the same form. */
function observe(step: Step, { result, error, problems, events = [] }: Reply): object {
  const hasProblem = !Array.isArray(problems) || problems.includes(step.problem);
  return {
    error: error ?? undefined,
    problem: step.problem && error ? (hasProblem ? step.problem : problems) : undefined,
    result: "result" in step ? result : undefined,
    events: step.events && (Array.isArray(events) ? events.map(withoutNullOrigin) : events),
  };
}

function withoutNullOrigin(event: unknown): unknown {
  const hasNull = (event as { origin?: unknown } | null)?.origin === null;
  return hasNull ? { ...(event as object), origin: undefined } : event;
}

/** Equal as JSON, which has neither `undefined` nor a negative zero. */
function isSame(a: unknown, b: unknown): boolean {
  return isDeepStrictEqual(JSON.parse(JSON.stringify(a)), JSON.parse(JSON.stringify(b)));
}
