import type { NodeRef, TreeNode } from "@copse/core";
import { checkSameTree, lineage, nodeOf } from "./lineage";

/**
 * The lowest node that contains both: one of the two, if it contains the other. O(depth).
 *
 * @throws `TreeError` `invalid_operation` if they are in different trees.
 */
export function commonAncestor<T>(a: TreeNode<T>, b: NodeRef<T>): TreeNode<T> {
  const other = nodeOf(b, a);
  checkSameTree(a, other);
  const aboveA = new Set(lineage(a));
  return lineage(other).find((node) => aboveA.has(node)) as TreeNode<T>;
}
