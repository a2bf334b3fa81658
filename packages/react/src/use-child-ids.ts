import { type NodeId, type Tree, watchChildIds } from "@copse/core";
import { useMemo } from "react";
import { useWatch } from "./use-watch";

/**
 * The IDs of a node's children, or of the top level: the same array until that list changes. It
 * is empty while the tree has no such node. O(children) a render.
 *
 * @example
 * useChildIds(tree, id).map((child) => <Row key={child} id={child} />);
 */
export function useChildIds<T>(tree: Tree<T>, id: NodeId | null = null): readonly string[] {
  return useWatch(useMemo(() => watchChildIds(tree, id), [tree, id]));
}
