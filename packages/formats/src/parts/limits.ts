import { TreeError } from "@copse/core";
import { DEFAULT_MAX_BYTES, type Source } from "@copse/json";
import { refusal, show } from "./problems";

/** For formats that repeat a node's ancestry on each line, and so grow with the square of depth. */
export const MAX_DEPTH = 1000;

/** Below the longest string of any engine. */
const MAX_LENGTH = 500_000_000;

export function checkSize(source: Source, maxBytes = DEFAULT_MAX_BYTES): void {
  if (typeof source !== "string" && source?.byteLength === undefined) {
    throw new TreeError("invalid_argument", "Expected text or bytes to read.");
  }
  checkCount("maxBytes", maxBytes);
  if (fits(source, maxBytes)) return;
  const message = `The input is over the limit of ${maxBytes} bytes (maxBytes).`;
  throw refusal([{ code: "limit_exceeded", path: "", message }]);
}

/** Whether a source takes at most `maxBytes`. Text counts as UTF-8. */
export function fits(source: Source, maxBytes: number): boolean {
  if (typeof source !== "string") return source.byteLength <= maxBytes;
  // A character of a string takes at most three bytes, so most texts need no counting.
  if (source.length * 3 <= maxBytes) return true;
  // Not a TextEncoder, which Jest's jsdom lacks.
  return new Blob([source]).size <= maxBytes;
}

/** Refuses a limit such as `NaN`, which would otherwise be no limit at all. */
export function checkCount(option: string, value: number): void {
  if (typeof value === "number" && value >= 0) return;
  const found = typeof value === "string" ? `the text ${show(value)}` : value;
  throw new TreeError("invalid_argument", `${option} must be 0 or more, not ${found}.`);
}

export function checkDepth(depth: number, what: string, limit = MAX_DEPTH): void {
  if (depth <= limit) return;
  const message = `The tree has more than ${limit} levels, which is the limit of ${what}.`;
  throw new TreeError("limit_exceeded", message);
}

export function checkLength(length: number): void {
  if (length <= MAX_LENGTH) return;
  throw new TreeError("limit_exceeded", `The output would be over ${MAX_LENGTH} characters long.`);
}
