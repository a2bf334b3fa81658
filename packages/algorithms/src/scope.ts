import type { Tree, TreeNode } from "@copse/core";

/** A node, or a tree to stand for its root. */
export type Scope<T = unknown> = Tree<T> | TreeNode<T>;

export function topOf<T>(scope: Scope<T>): TreeNode<T> {
  return "id" in scope ? scope : scope.root();
}

/** A node's ID as records and ops write it: `null` for the root. */
export function recordId<T>(node: TreeNode<T>): string | null {
  return node.isRoot() ? null : (node.id() as string);
}
