import { type Tree, TreeError, type TreeNode } from "@copse/core";

/** A node, or a tree to stand for its root. */
export type Scope<T = unknown> = Tree<T> | TreeNode<T>;

export function topOf<T>(scope: Scope<T>): TreeNode<T> {
  if (typeof scope?.root !== "function") {
    throw new TreeError("invalid_argument", "Expected a tree or a node.");
  }
  return "id" in scope ? scope : scope.root();
}

/** A node's ID as records and ops write it: `null` for the root. */
export function recordId<T>(node: TreeNode<T>): string | null {
  return node.isRoot() ? null : (node.id() as string);
}

/** The parent of a node that is about to be edited, which the root can't be. */
export function parentOf<T>(node: TreeNode<T>, verb: string): TreeNode<T> {
  const parent = node.parent();
  if (parent) return parent;
  throw new TreeError("invalid_operation", `Cannot ${verb} the root. Use another node.`);
}
