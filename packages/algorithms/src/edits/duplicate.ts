import type { TreeNode } from "@copse/core";
import type { IdOptions } from "../any-structure/unfold";
import { randomId } from "../parts/random-id";
import { parentOf } from "../parts/scope";
import { graft } from "./graft";

/**
 * Copies a subtree to just after itself, with fresh IDs, as one transaction. Returns the copy.
 *
 * @throws `TreeError` `invalid_operation` on the root.
 */
export function duplicate<T>(
  node: TreeNode<T>,
  { id = () => randomId() }: IdOptions = {},
): TreeNode<T> {
  const [copy] = graft(parentOf(node, "duplicate"), node, { id, index: node.index() + 1 });
  return copy as TreeNode<T>;
}
