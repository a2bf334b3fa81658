/** The root's ID. It is no string, so it can't clash with a node's. */
export const ROOT: unique symbol = Symbol.for("ROOT");

/** Any string, or {@link ROOT}. */
export type NodeId = string | typeof ROOT;
