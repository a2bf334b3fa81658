import type { Data, NodeId, Tree } from "@copse/core";
import { useAspect } from "./use-aspect";

/**
 * A node's data, or `undefined` while the tree has no such node, or there is no ID. Moving the node,
 * or editing below it, renders nothing. O(1).
 *
 * @example
 * const name = useData(tree, id)?.name;
 */
export function useData<T>(tree: Tree<T>, id: NodeId | null | undefined): Data<T> | undefined {
  return useAspect(tree, id, "data", (node) => node.getData());
}
