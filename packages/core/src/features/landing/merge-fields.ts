import { type Fields, fieldOf, hasFields } from "../../values/fields";
import { sameData } from "../../values/same-data";

/** One field, as an edit found it, as the edit left it, and as it is now. `undefined` is absent. */
export interface FieldVersions {
  /** The keys that lead to the field. None is the data as a whole. */
  readonly path: readonly string[];
  /** What the edit's author saw. */
  readonly previous: unknown;
  /** What they wrote. */
  readonly wanted: unknown;
  /** What the tree has now. */
  readonly current: unknown;
}

type Overwrite = (clash: FieldVersions) => boolean;

/**
 * `current`, with what differs between `previous` and `wanted` written into it. Where someone else
 * has changed the same field to something else, `overwrite` says whether to write it.
 */
export function mergeFields(field: FieldVersions, overwrite: Overwrite): unknown {
  const { path, previous, wanted, current } = field;
  if (sameData(previous, wanted) || sameData(current, wanted)) return current;
  if (sameData(current, previous)) return wanted;

  // Every node starts as `null`, and two people who fill in different fields don't clash.
  const seen = previous ?? {};
  const canMerge = hasFields(seen) && hasFields(current);
  if (canMerge && hasFields(wanted)) return mergeObjects(path, [seen, wanted, current], overwrite);
  if (overwrite(field)) return wanted;
  // An object that may not be cleared can still lose the fields that are the author's own.
  const isCleared = wanted === null || wanted === undefined;
  return canMerge && isCleared ? mergeObjects(path, [seen, {}, current], overwrite) : current;
}

function mergeObjects(
  path: readonly string[],
  [previous, wanted, current]: readonly [Fields, Fields, Fields],
  overwrite: Overwrite,
): Fields {
  const keys = new Set([current, wanted, previous].flatMap((fields) => Object.keys(fields)));
  const merged = Array.from(keys, (key): [string, unknown] => {
    const inner = {
      path: [...path, key],
      previous: fieldOf(previous, key),
      wanted: fieldOf(wanted, key),
      current: fieldOf(current, key),
    };
    // It recurses, as data is at most 100 deep.
    return [key, mergeFields(inner, overwrite)];
  });
  return Object.fromEntries(merged.filter(([, value]) => value !== undefined));
}
