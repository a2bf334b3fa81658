import { TreeError, type TreeNode } from "@copse/core";
import type { IdOptions } from "../any-structure/unfold";
import { recordsOf, type Scion } from "../parts/scion";
import { recordId, type Scope, topOf } from "../parts/scope";

/** Options of {@link graft}. */
export interface GraftOptions extends IdOptions {
  /** Where the first new child ends up, clamped to the valid range. Last if left out. */
  readonly index?: number;
}

/**
 * Copies `scion` under `parent` as one transaction, and returns the new children. O(its size).
 *
 * @throws `TreeError` `duplicate_id`, unless the `id` option picks IDs that the tree lacks.
 */
export function graft<T>(
  parent: Scope<T>,
  scion: Scion<NoInfer<T>>,
  options: GraftOptions = {},
): TreeNode<T>[] {
  return graftAfter(() => {}, topOf(parent), scion, options);
}

/** {@link graft}, in one transaction with an edit that goes first. */
export function graftAfter<T>(
  edit: () => void,
  parent: TreeNode<T>,
  scion: Scion<T>,
  options: GraftOptions,
): TreeNode<T>[] {
  const [tree, parentId] = [parent.tree(), recordId(parent)];
  const { index: first } = options;
  if (first !== undefined && !Number.isInteger(first)) {
    throw new TreeError("invalid_argument", "Expected an integer as the index.");
  }
  // All is read before the first edit, as the scion may be a part of this same tree.
  const records = [...recordsOf(scion, parentId, options)];
  return tree.transaction(() => {
    edit();
    const children: TreeNode<T>[] = [];
    for (const { id, parent: above, data } of records) {
      if (above === parentId) {
        const index = first === undefined ? first : Math.max(first, 0) + children.length;
        children.push(parent.createChild(id, { index, data }));
      } else {
        tree.node(above as string).createChild(id, { data });
      }
    }
    return children;
  });
}
