import { asList, checkId } from "./arguments";
import { show, TreeError } from "./errors";
import type { Change, Op } from "./ops";

/**
 * The ops that undo `changes`. A create is undone with `refuse`, so undoing it can't destroy
 * children that someone else has added since. O(size of the changes).
 *
 * @example
 * const changes = tree.apply(ops);
 * tree.apply(invert(changes)); // as it was
 * @throws {@link TreeError} `invalid_argument` for an op that lacks what a change adds.
 */
export function invert<T>(changes: readonly Change<T>[]): Op<T>[] {
  return [...asList(changes)].reverse().flatMap(invertChange);
}

function invertChange<T>(change: Change<T>): Op<T> | Op<T>[] {
  checkId(change?.id);
  const { op, id } = change;
  if (op === "create") return { op: "delete", id, strategy: "refuse" };
  if (op === "move" && change.from) {
    return { op, id, parent: change.from.parent, index: change.from.index };
  }
  if (op === "set" && change.previous !== undefined) return { op, id, data: change.previous };
  if (op === "delete" && change.removed) {
    return change.removed.map((record) => ({ op: "create", ...record }));
  }
  const message = `Cannot invert the op on ${show(id)}. Pass the changes that apply returned for it.`;
  throw new TreeError("invalid_argument", message);
}
