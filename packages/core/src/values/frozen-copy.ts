/** The arrays and objects that {@link frozenCopy} has made. They never need copying again. */
const copies = /* @__PURE__ */ new WeakSet<object>();

/** A deeply frozen, plain copy of checked data. It shares the parts that are such copies already. */
export function frozenCopy(data: unknown): unknown {
  if (typeof data !== "object" || data === null || copies.has(data)) return data;
  const copy = Array.isArray(data) ? data.map(frozenCopy) : copyFields(data);
  copies.add(copy);
  return Object.freeze(copy);
}

function copyFields(object: object): object {
  const present = Object.entries(object).filter(([, value]) => value !== undefined);
  return Object.fromEntries(present.map(([key, value]) => [key, frozenCopy(value)]));
}
