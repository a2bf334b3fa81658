import type { TreeNode } from "@copse/core";

export type Label<T> = (node: TreeNode<T>) => string;

/** How nodes are labelled. */
export interface LabelOptions<T = unknown> {
  /** Gives a node's label from its ID and data alone. {@link labelOf} unless given. */
  readonly label?: (node: TreeNode<T>) => string;
}

/** A node's `data.name` if that is text or a number, else its ID. The root's is `""`. O(1). */
export function labelOf<T>(node: TreeNode<T>): string {
  const name = (node.getData() as { name?: unknown } | null)?.name;
  if (typeof name === "string" || typeof name === "number") return `${name}`;
  return node.isRoot() ? "" : (node.id() as string);
}
