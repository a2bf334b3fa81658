/** Whether two pieces of data are the same JSON. It recurses, as data is at most 100 deep. */
export function sameJson(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (Array.isArray(a) || Array.isArray(b)) {
    return (
      Array.isArray(a) &&
      Array.isArray(b) &&
      a.length === b.length &&
      a.every((item, at) => sameJson(item, b[at]))
    );
  }
  for (const key in a) if (!sameJson(own(a, key), own(b, key))) return false;
  for (const key in b) if (own(a, key) === undefined && own(b, key) !== undefined) return false;
  return true;
}

/** `undefined` for an absent property, even one such as `constructor` that objects inherit. */
function own(object: object, key: string): unknown {
  return Object.hasOwn(object, key) ? (object as Record<string, unknown>)[key] : undefined;
}
