import type { TreeNode } from "@copse/core";
import { type Scope, topOf } from "../parts/scope";
import { below } from "./lineage";

/**
 * The index of each step down to a node, from the root or from `top`, such as `[0, 2, 0]`.
 * O(depth).
 *
 * @throws `TreeError` `invalid_argument` if `top` does not contain the node; `invalid_operation` if
 * it is in another tree.
 */
export function locationOf<T>(node: TreeNode<T>, top: Scope<T> = node.root()): number[] {
  return below(topOf(top), node).map((step) => step.index());
}
