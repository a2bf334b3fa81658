import { TreeError, type TreeNode } from "@copse/core";
import { type Scope, topOf } from "../parts/scope";

/** One of the {@link largestTrees}. */
export interface SizedTree<T = unknown> {
  /** A top-level node. */
  readonly node: TreeNode<T>;
  /** The nodes in its subtree, itself included. */
  readonly size: number;
}

/**
 * The `count` top-level nodes with the most nodes in their subtrees, largest first and ties in
 * tree order. O(n), plus sorting the top level.
 */
export function largestTrees<T>(scope: Scope<T>, count: number): SizedTree<T>[] {
  if (!(count >= 0)) {
    throw new TreeError("invalid_argument", `The count must be 0 or more, not ${count}.`);
  }
  return topOf(scope)
    .children()
    .map((node) => ({ node, size: node.descendants().length + 1 }))
    .sort((a, b) => b.size - a.size)
    .slice(0, count);
}
