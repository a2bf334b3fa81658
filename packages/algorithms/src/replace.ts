import type { TreeNode } from "@copse/core";
import { graftAfter } from "./graft";
import type { Scion } from "./scion";
import { parentOf } from "./scope";
import type { IdOptions } from "./unfold";

/**
 * Deletes a subtree and puts a copy of `scion` in its place, as one transaction. The copy may
 * reuse the old IDs, and may be of a part of what it replaces. Returns the new nodes at that place.
 *
 * @throws `TreeError` `invalid_operation` on the root; `duplicate_id`.
 */
export function replace<T>(
  node: TreeNode<T>,
  scion: Scion<NoInfer<T>>,
  options?: IdOptions,
): TreeNode<T>[] {
  const remove = () => node.delete("cascade");
  return graftAfter(remove, parentOf(node, "replace"), scion, {
    ...options,
    index: node.index(),
  });
}
