import { fieldOf, hasFields } from "./fields";

/**
 * Whether two pieces of data are the same JSON, with objects in any key order. A property set to
 * `undefined` counts as absent. O(size of the smaller).
 *
 * @example
 * if (!sameData(node.getData(), draft)) node.setData(draft);
 */
export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  // It recurses, as data is at most 100 deep.
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, at) => sameData(item, b[at]));
  }
  if (!hasFields(a) || !hasFields(b)) return false;
  for (const key in a) if (!sameData(fieldOf(a, key), fieldOf(b, key))) return false;
  for (const key in b) {
    if (fieldOf(a, key) === undefined && fieldOf(b, key) !== undefined) return false;
  }
  return true;
}
