// Where the spec leaves the ops free, Copse applies them, and the tree that comes out is compared.
import { TreeError } from "@copse/core";
import { applyPatch, parse, stringify } from "@copse/json";
import type { Step } from "./cases";
import { isSame } from "./first-difference";
import { type Adapter, ask, type Reply, type Request } from "./protocol";

interface Miss {
  readonly expected: unknown;
  readonly actual: unknown;
}

type Judge = (reply: Reply) => Promise<Miss | undefined>;

/** The judge of a step's reply, if it needs one. Call it before the request, as it reads the tree. */
export async function applyingJudge(
  adapter: Adapter,
  step: Step,
  request: Request,
): Promise<Judge | undefined> {
  const isDiff = step.op === "diff" && step.error === undefined;
  if (!isDiff && !step.eventCount) return undefined;
  const read = async () => (await ask(adapter, { op: "export" })).result;
  const before = await read();

  if (!isDiff) {
    return async ({ events = [] }) => {
      const changes = events.flatMap((event) => (event as { changes?: unknown } | null)?.changes);
      return missed(before, changes, await read());
    };
  }
  return async ({ result: ops }) => {
    const wanted = JSON.parse(stringify(parse(request.text as string)));
    if (isSame(before, wanted) && !isSame(ops, [])) {
      return { expected: { result: [] }, actual: { result: ops } };
    }
    if (Array.isArray(ops) && ops.length > (step.maxOps ?? Number.POSITIVE_INFINITY)) {
      return { expected: { maxOps: step.maxOps }, actual: { ops } };
    }
    const after = await read();
    if (!isSame(before, after)) return { expected: { tree: before }, actual: { tree: after } };
    return missed(before, ops, wanted);
  };
}

/** What went wrong, unless `ops` turn the document `from` into `to`. */
function missed(from: unknown, ops: unknown, to: unknown): Miss | undefined {
  const expected = { applied: to };
  try {
    const tree = parse(JSON.stringify(from ?? null));
    applyPatch(tree, JSON.stringify({ ops }));
    const applied = JSON.parse(stringify(tree));
    return isSame(applied, to) ? undefined : { expected, actual: { applied, ops } };
  } catch (error) {
    if (!(error instanceof TreeError)) throw error;
    return { expected, actual: { applied: error.message, ops } };
  }
}
