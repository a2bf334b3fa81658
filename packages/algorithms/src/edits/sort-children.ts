import type { TreeNode } from "@copse/core";
import { type Scope, topOf } from "../parts/scope";

/** Options of {@link sortChildren}. */
export interface SortOptions {
  /** Sorts the children of every node below too. */
  readonly deep?: boolean;
}

/**
 * Sorts a node's children, stably, as one transaction. If they are in order it sends no event.
 * O(k log k).
 *
 * @example
 * sortChildren(tree, (a, b) => labelOf(a).localeCompare(labelOf(b)), { deep: true });
 */
export function sortChildren<T>(
  scope: Scope<T>,
  compare: (a: TreeNode<T>, b: TreeNode<T>) => number,
  { deep = false }: SortOptions = {},
): void {
  const top = topOf(scope);
  top.tree().transaction(() => {
    for (const parent of deep ? [...top] : [top]) {
      /** The first child that is not yet in its place. */
      let next = parent.childAt(0);
      for (const child of parent.children().sort(compare)) {
        if (child === next) next = child.nextSibling();
        else child.moveBefore(next as TreeNode<T>);
      }
    }
  });
}
