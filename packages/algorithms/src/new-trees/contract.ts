import { type RecordInput, Tree, type TreeNode } from "@copse/core";

/**
 * A new tree without the nodes that pass `test`. Their children take their places. O(n).
 *
 * @example
 * contract(tree, (node) => node.childCount() === 1); // collapses single-child chains
 */
export function contract<T>(tree: Tree<T>, test: (node: TreeNode<T>) => unknown): Tree<T> {
  /** For each node that is left out, the one that adopts its children. */
  const adopters = new Map<string | null, string | null>();
  const records: RecordInput<T>[] = [];
  for (const { id, parent: own, data } of tree.records()) {
    const parent = adopters.has(own) ? (adopters.get(own) as string | null) : own;
    if (test(tree.node(id))) adopters.set(id, parent);
    else records.push({ id, parent, data });
  }
  return Tree.from(records);
}
