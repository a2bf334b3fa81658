import { isDeepStrictEqual } from "node:util";

/** Equal as JSON, which has neither `undefined` nor a negative zero. */
export function isSame(a: unknown, b: unknown): boolean {
  return isDeepStrictEqual(JSON.parse(JSON.stringify([a])), JSON.parse(JSON.stringify([b])));
}
