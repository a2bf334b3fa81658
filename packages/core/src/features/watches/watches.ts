import type { Tree } from "../../api/tree";
import type { TreeNode } from "../../api/tree-node";
import type { Snapshot } from "../../edits/snapshots";
import type { Data } from "../../values/data";
import { type Watch, type WatchedId, watch } from "./watch";

/**
 * Watches a node's data, which is `undefined` while the tree has no such node. Moving the node, or
 * editing below it, wakes nobody. O(1).
 *
 * @example
 * watchData(tree, "inbox").subscribe((data) => (label.textContent = data?.name ?? ""));
 */
export function watchData<T>(tree: Tree<T>, id: WatchedId): Watch<Data<T> | undefined> {
  return watch(tree, id, "data", (node) => node?.getData());
}

/**
 * Watches the IDs of a node's children, or of the top level. There are none while the tree has no
 * such node. O(children) a read.
 */
export function watchChildIds<T>(tree: Tree<T>, id: WatchedId = null): Watch<readonly string[]> {
  return watch(tree, id, "children", childIds);
}

/** Watches the snapshot of the whole tree. An edit renews only the path to what it changed. */
export function watchSnapshot<T>(tree: Tree<T>): Watch<Snapshot<T>>;
/** Watches the snapshot of a subtree, which is `undefined` while the tree has no such node. */
export function watchSnapshot<T>(tree: Tree<T>, id: WatchedId): Watch<Snapshot<T> | undefined>;
export function watchSnapshot<T>(
  tree: Tree<T>,
  ...given: WatchedId[]
): Watch<Snapshot<T> | undefined> {
  return watch(tree, given.length ? given[0] : null, "subtree", (node) => node?.snapshot());
}

const NONE: readonly string[] = /* @__PURE__ */ Object.freeze([]);
/** The list that each node last gave, to give again while it is still right. */
const lastIds = /* @__PURE__ */ new WeakMap<object, readonly string[]>();

function childIds<T>(node: TreeNode<T> | undefined): readonly string[] {
  if (!node || node.isLeaf()) return NONE;
  const ids = node.children().map((child) => child.stringId());
  const last = lastIds.get(node);
  if (last?.length === ids.length && last.every((id, at) => id === ids[at])) return last;
  lastIds.set(node, Object.freeze(ids));
  return ids;
}
