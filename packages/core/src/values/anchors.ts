import type { Change } from "./ops";

/** The siblings on either side of a place, at the moment of a change. */
export interface Anchors {
  /** The ID of the sibling that the node comes after, or `null` if it is first. */
  readonly after: string | null;
  /** The ID of the sibling that the node comes before, or `null` if it is last. */
  readonly before: string | null;
}

/**
 * A change with the neighbours of each place that it names, so that it can {@link land} on a tree
 * that has moved on. Those of a delete, and of a move's `from`, are where the node was.
 */
export type AnchoredChange<T = unknown> =
  | Extract<Change<T>, Record<"op", "set">>
  | (Extract<Change<T>, Record<"op", "create" | "delete">> & Anchors)
  | (Extract<Change<T>, Record<"op", "move">> & Anchors & Readonly<Record<"from", Anchors>>);

/** The plain change, as a copy that shares only data, so that whoever gets it may alter it. */
export function withoutAnchors<T>(change: AnchoredChange<T>): Change<T> {
  const { op, id } = change;
  if (op === "set") return { op, id, data: change.data, previous: change.previous };
  if (op === "delete") {
    const removed = change.removed.map((record) => ({ ...record }));
    return change.strategy ? { op, id, strategy: change.strategy, removed } : { op, id, removed };
  }
  const { parent, index } = change;
  if (op === "create") return { op, id, parent, index, data: change.data };
  return { op, id, parent, index, from: { parent: change.from.parent, index: change.from.index } };
}
