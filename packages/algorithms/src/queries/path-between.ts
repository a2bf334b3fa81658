import type { NodeRef, TreeNode } from "@copse/core";
import { commonAncestor } from "./common-ancestor";
import { below, nodeOf } from "./lineage";

/** The nodes from `a` up to the {@link commonAncestor} and down to `b`, inclusive. O(depth). */
export function pathBetween<T>(a: TreeNode<T>, b: NodeRef<T>): TreeNode<T>[] {
  const top = commonAncestor(a, b);
  return [...below(top, a).reverse(), top, ...below(top, nodeOf(b, a))];
}
