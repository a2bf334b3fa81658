import { type NodeId, ROOT, type Tree, type TreeNode } from "@copse/core";
import { useCallback, useSyncExternalStore } from "react";
import { type Aspect, watch } from "./watchers";

/** What `read` gives for a node, or `undefined` while the tree lacks it. It must be stable. */
export function useAspect<T, Value>(
  tree: Tree<T>,
  nodeId: NodeId | null | undefined,
  aspect: Aspect,
  read: (node: TreeNode<T>) => Value,
): Value | undefined {
  const id = nodeId === null ? ROOT : nodeId;
  const subscribe = useCallback(
    (wake: () => void) => (id === undefined ? () => {} : watch(tree, aspect, id, wake)),
    [tree, aspect, id],
  );
  const current = () => {
    const node = id === undefined ? id : tree.getNode(id);
    return node && read(node);
  };
  return useSyncExternalStore(subscribe, current, current);
}
