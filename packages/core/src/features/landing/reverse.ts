import type { AnchoredChange } from "../../values/anchors";

type Anchored<T, Kind> = Extract<AnchoredChange<T>, { op: Kind }>;

/** The changes that take `changes` back, with the neighbours that each will then have. */
export function reverse<T>(changes: readonly AnchoredChange<T>[]): AnchoredChange<T>[] {
  return [...changes].reverse().flatMap(reverseChange);
}

function reverseChange<T>(change: AnchoredChange<T>): AnchoredChange<T> | AnchoredChange<T>[] {
  const { op, id } = change;
  if (op === "delete") return removedAsCreates(change);
  if (op === "set") return { op, id, data: change.previous, previous: change.data };
  const { parent, index, after, before } = change;
  if (op === "move") return { op, id, ...change.from, from: { parent, index, after, before } };
  return { op: "delete", id, after, before, removed: [{ id, parent, index, data: change.data }] };
}

/** The creates that bring a deleted subtree back, from the top and the left. */
export function removedAsCreates<T>(change: Anchored<T, "delete">): Anchored<T, "create">[] {
  const lastChildren = new Map<string | null, string>();
  return change.removed.map(({ id, parent, index, data }) => {
    const isTop = id === change.id;
    const after = isTop ? change.after : (lastChildren.get(parent) ?? null);
    lastChildren.set(parent, id);
    return { op: "create", id, parent, index, after, before: isTop ? change.before : null, data };
  });
}
