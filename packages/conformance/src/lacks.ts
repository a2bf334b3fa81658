// What an adapter may say that it lacks, and which requests call on it.
import type { Case } from "./cases";
import type { Request } from "./protocol";

/** The runner can't do without `hello`, `new`, `create` and `children`. */
const REQUESTS = `
  import export set move moveBefore moveAfter reposition moveToGap delete
  size has contains data depth index childCount parent nextSibling previousSibling childAt
  siblings ancestors traverse descendants leaves branches apply patch save status`;
const OPTIONS = "depth-first breadth-first post-order refuse cascade reattach inPlace";

export const LACKABLE: readonly string[] = `${REQUESTS} ${OPTIONS}`.trim().split(/\s+/);

const TAKES_ORDER = ["traverse", "descendants", "leaves", "branches"];

/** Which of `lacks` a case calls on, in its steps or to judge them. */
export function lackedIn({ steps }: Pick<Case, "steps">, lacks: readonly string[]): string[] {
  if (!lacks.length) return [];
  const used = new Set(steps.flatMap(featuresOf));
  if (steps.some((step) => step.op === "diff" || step.eventCount)) used.add("export");
  return lacks.filter((name) => used.has(name));
}

/** Whether a request can be made of an adapter with these `lacks`. */
export function isOffered(request: Request, lacks: readonly string[]): boolean {
  return lackedIn({ steps: [request] }, lacks).length === 0;
}

function featuresOf(request: Request): unknown[] {
  const { op, order = "depth-first", strategy = "refuse", inPlace } = request;
  if (TAKES_ORDER.includes(op)) return [op, order];
  if (op === "delete") return [op, strategy, inPlace !== undefined && "inPlace"];
  return [op, ...opsOf(request).flatMap(featuresOf)];
}

/** The ops inside an `apply` or a `patch`, as far as they can be read. */
function opsOf({ op, ops, json, text }: Request): Request[] {
  const list = op === "patch" ? Object(json ?? leniently(text)).ops : ops;
  return Array.isArray(list) ? list.map(Object) : [];
}

function leniently(text: unknown): unknown {
  try {
    return JSON.parse(String(text).replace(/^\ufeff/, ""));
  } catch {
    return undefined;
  }
}
