import type { Change, Op } from "./ops";

/**
 * The ops that undo `changes`. A create is undone with `refuse`, so undoing it can't destroy
 * children that someone else has added since. O(size of the changes).
 *
 * @example
 * const changes = tree.apply(ops);
 * tree.apply(invert(changes)); // as it was
 */
export function invert<T>(changes: readonly Change<T>[]): Op<T>[] {
  return [...changes].reverse().flatMap(invertChange);
}

function invertChange<T>(change: Change<T>): Op<T> | Op<T>[] {
  const { id } = change;
  switch (change.op) {
    case "create":
      return { op: "delete", id, strategy: "refuse" };
    case "move":
      return { op: "move", id, ...change.from };
    case "set":
      return { op: "set", id, data: change.previous };
    case "delete":
      return change.removed.map((record) => ({ op: "create", ...record }));
  }
}
