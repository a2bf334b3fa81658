import { TreeError } from "@copse/core";

/** For formats that repeat a node's ancestry on each line, and so grow with the square of depth. */
export const MAX_DEPTH = 1000;

/** Below the longest string of any engine. */
const MAX_LENGTH = 500_000_000;

export function checkDepth(depth: number, what: string, limit = MAX_DEPTH): void {
  if (depth <= limit) return;
  const message = `The tree has more than ${limit} levels, which is the limit of ${what}.`;
  throw new TreeError("limit_exceeded", message);
}

export function checkLength(length: number): void {
  if (length <= MAX_LENGTH) return;
  throw new TreeError("limit_exceeded", `The output would be over ${MAX_LENGTH} characters long.`);
}
