import type { TreeNode } from "@copse/core";
import type { IdOptions } from "../any-structure/unfold";
import type { Scion } from "../parts/scion";
import { parentOf } from "../parts/scope";
import { graftAfter } from "./graft";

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
