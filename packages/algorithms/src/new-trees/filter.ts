import { Tree, type TreeNode } from "@copse/core";

/**
 * A new tree of the nodes that pass `test`, and their ancestors: what a search box shows. O(n).
 *
 * @example
 * filter(tree, (node) => labelOf(node).includes(query));
 */
export function filter<T>(tree: Tree<T>, test: (node: TreeNode<T>) => unknown): Tree<T> {
  const records = tree.records();
  const kept = new Set<string | null>();
  for (const { id } of records) if (test(tree.node(id))) kept.add(id);
  for (const { id, parent } of records.toReversed()) if (kept.has(id)) kept.add(parent);
  return Tree.from<T>(records.filter(({ id }) => kept.has(id)));
}
