import { type NodeId, type Snapshot, type Tree, watchSnapshot } from "@copse/core";
import { useMemo } from "react";
import { useWatch } from "./use-watch";

/** The snapshot of the whole tree. An edit renews only the path to what it changed. */
export function useSnapshot<T>(tree: Tree<T>): Snapshot<T>;
/**
 * The snapshot of a subtree, or `undefined` while the tree has no such node. Edits outside it
 * render nothing. `null` is the root, and `undefined` is no node.
 */
export function useSnapshot<T>(
  tree: Tree<T>,
  id: NodeId | null | undefined,
): Snapshot<T> | undefined;
export function useSnapshot<T>(
  tree: Tree<T>,
  ...given: (NodeId | null | undefined)[]
): Snapshot<T> | undefined {
  const id = given.length ? given[0] : null;
  return useWatch(useMemo(() => watchSnapshot(tree, id), [tree, id]));
}
