import { type Data, type NodeId, type Tree, watchData } from "@copse/core";
import { useMemo } from "react";
import { useWatch } from "./use-watch";

/**
 * A node's data, or `undefined` while the tree has no such node, or there is no ID. Moving the node,
 * or editing below it, renders nothing. O(1).
 *
 * @example
 * const name = useData(tree, id)?.name;
 */
export function useData<T>(tree: Tree<T>, id: NodeId | null | undefined): Data<T> | undefined {
  return useWatch(useMemo(() => watchData(tree, id), [tree, id]));
}
