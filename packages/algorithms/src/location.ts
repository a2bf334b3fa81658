import type { TreeNode } from "@copse/core";
import { below } from "./common-ancestor";
import { type Scope, topOf } from "./scope";

/**
 * The index of each step down to a node, from the root or from `top`, such as `[0, 2, 0]`.
 * O(depth).
 *
 * @throws `TreeError` `invalid_argument` if `top` does not contain the node.
 */
export function locationOf<T>(node: TreeNode<T>, top: Scope<T> = node.root()): number[] {
  return below(topOf(top), node).map((step) => step.index());
}

/** The node at a location below `top`, or `undefined`. O(its length). */
export function nodeAt<T>(top: Scope<T>, location: readonly number[]): TreeNode<T> | undefined {
  return location.reduce<TreeNode<T> | undefined>((node, at) => node?.childAt(at), topOf(top));
}
