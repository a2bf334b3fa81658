import type { Tree } from "../../api/tree";
import type { TreeNode } from "../../api/tree-node";
import type { TransactionOptions } from "../../edits/journal";
import type { AnchoredChange } from "../../values/anchors";
import { asList } from "../../values/arguments";
import type { Data } from "../../values/data";
import { show, TreeError } from "../../values/errors";
import { ROOT } from "../../values/ids";
import { sameData } from "../../values/same-data";
import { checkAnchored } from "./check-anchored";
import { type FieldVersions, mergeFields } from "./merge-fields";

/** Options of {@link land}. */
export interface LandOptions extends TransactionOptions {
  /** Whether to write a field that someone else has changed too. Always, unless given. */
  readonly overwrite?: (clash: FieldVersions) => boolean;
}

type Anchored<T, Kind> = Extract<AnchoredChange<T>, { op: Kind }>;

/**
 * Makes changes on a tree that has moved on since, as one transaction. A node goes beside its old
 * neighbours, data merges field by field, and what is already so is skipped. It costs what the
 * changes do.
 *
 * @example
 * draft.onCommit((changes) => land(published, changes));
 * @throws {@link TreeError} `conflict` for a delete that would take what its author hadn't seen;
 * else the usual error of an edit that can't be made.
 */
export function land<T>(
  tree: Tree<T>,
  changes: Iterable<AnchoredChange<T>>,
  options: LandOptions = {},
): void {
  const list = [...asList(changes)];
  tree.transaction(() => {
    for (const change of list) {
      checkAnchored(change);
      if (change.op === "create") landCreate(tree, change);
      else if (change.op === "move") landMove(tree, change);
      else if (change.op === "set") landSet(tree, change, options);
      else landDelete(tree, change);
    }
  }, options);
}

function landCreate<T>(tree: Tree<T>, change: Anchored<T, "create">): void {
  const { id, data } = change;
  const existing = tree.getNode(id);
  if (existing?.parentId() === change.parent && sameData(existing.getData(), data)) return;
  const { parent, after, before } = surroundings(tree, change);
  const index = after ? after.index() + 1 : (before?.index() ?? change.index);
  parent.createChild(id, { index, data });
}

function landMove<T>(tree: Tree<T>, change: Anchored<T, "move">): void {
  const node = tree.node(change.id);
  const { parent, after, before } = surroundings(tree, change);
  if (after) node.moveAfter(after);
  else if (before) node.moveBefore(before);
  else node.moveTo(parent, change.index);
}

/** The parent that a change names, and those of its neighbours that are still under it. */
function surroundings<T>(
  tree: Tree<T>,
  change: Anchored<T, "create" | "move">,
): { parent: TreeNode<T>; after?: TreeNode<T>; before?: TreeNode<T> } {
  const parent = tree.node(change.parent ?? ROOT);
  const neighbour = (id: string | null) => {
    const node = id === null || id === change.id ? undefined : tree.getNode(id);
    return node?.parent() === parent ? node : undefined;
  };
  return { parent, after: neighbour(change.after), before: neighbour(change.before) };
}

function landSet<T>(
  tree: Tree<T>,
  { id, data: wanted, previous }: Anchored<T, "set">,
  { overwrite = () => true }: LandOptions,
): void {
  const node = tree.node(id);
  const current = node.getData();
  const merged = mergeFields({ path: [], previous, wanted, current }, overwrite);
  if (!sameData(merged, current)) node.setData(merged as Data<T>);
}

function landDelete<T>(tree: Tree<T>, { id, removed }: Anchored<T, "delete">): void {
  const top = tree.getNode(id);
  if (!top) return;
  const seen = new Map(removed.map((record) => [record.id, record.data]));
  for (const node of top) {
    const other = node.stringId();
    if (sameData(node.getData(), seen.get(other))) continue;
    const since = seen.has(other) ? "has been edited" : "has been put in it";
    const message = `Cannot delete ${show(id)}: ${show(other)} ${since} meanwhile.`;
    throw new TreeError("conflict", message);
  }
  top.delete(top.isLeaf() ? "refuse" : "cascade");
}
