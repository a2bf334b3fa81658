import type { Tree } from "../../api/tree";
import type { AnchoredChange, Anchors } from "../../values/anchors";
import { TreeError } from "../../values/errors";
import { land } from "../landing/land";
import { hasNetChange } from "../landing/net-change";
import { reverse } from "../landing/reverse";
import type { Step } from "./steps";
import type { UntrackedEdits } from "./untracked-edits";

/**
 * The changes that would take `step` back on the tree as it is now, and leave others' work alone.
 * There are none if nothing is left of the step, or if it can no longer be taken back.
 */
export function planTakeBack<T>(
  tree: Tree<T>,
  step: Step<T>,
  others: UntrackedEdits,
): AnchoredChange<T>[] | undefined {
  const isUndisturbed = others.time === step.time;
  if (isUndisturbed) return hasNetChange(step.changes) ? reverse(step.changes) : undefined;

  const theyDid = (deed: "create" | "move", id: string) => others.did(deed, id, step.time);
  /** A place, like a field, is this user's again once the others have put the node back. */
  const theyHoldPlace = (id: string, mine: Place) =>
    (theyDid("move", id) || theyDid("create", id)) && !isAt(tree, id, mine);

  const takeBack = (change: AnchoredChange<T>) => {
    const { op, id } = change;
    if (op === "move" && theyHoldPlace(id, change.from)) return;
    if (op === "delete" && tree.hasNode(id)) {
      const mine = { ...change, parent: change.removed[0]?.parent ?? null };
      if (theyDid("create", id) || theyHoldPlace(id, mine)) {
        throw new TreeError("conflict", "The node is someone else's by now.");
      }
    }
    land(tree, [change], { overwrite: () => false });
  };

  try {
    const changes = tree.rehearse(() => reverse(step.changes).forEach(takeBack));
    return hasNetChange(changes) ? changes : undefined;
  } catch (error) {
    if (error instanceof TreeError) return undefined;
    throw error;
  }
}

interface Place extends Anchors {
  readonly parent: string | null;
}

/** Whether a node is under that parent, and next to at least one of those neighbours. */
function isAt<T>(tree: Tree<T>, id: string, { parent, after, before }: Place): boolean {
  const node = tree.getNode(id);
  if (node?.parentId() !== parent) return false;
  const previous = node.previousSibling()?.stringId() ?? null;
  const next = node.nextSibling()?.stringId() ?? null;
  return previous === after || next === before;
}
