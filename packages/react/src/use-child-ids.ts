import type { NodeId, Tree, TreeNode } from "@copse/core";
import { useAspect } from "./use-aspect";

const NONE: readonly string[] = Object.freeze([]);
/** The list that each node last gave, to give again while it is still right. */
const lastIds = new WeakMap<object, readonly string[]>();

/**
 * The IDs of a node's children, or of the top level: the same array until that list changes. It
 * is empty while the tree has no such node. O(children) a render.
 *
 * @example
 * useChildIds(tree, id).map((child) => <Row key={child} id={child} />);
 */
export function useChildIds<T>(tree: Tree<T>, id: NodeId | null = null): readonly string[] {
  return useAspect(tree, id, "children", childIds) ?? NONE;
}

function childIds<T>(node: TreeNode<T>): readonly string[] {
  if (node.isLeaf()) return NONE;
  const ids = node.children().map((child) => child.id() as string);
  const last = lastIds.get(node);
  if (last?.length === ids.length && last.every((id, at) => id === ids[at])) return last;
  lastIds.set(node, Object.freeze(ids));
  return ids;
}
