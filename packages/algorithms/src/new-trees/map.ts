import { type DataInput, Tree, type TreeNode } from "@copse/core";

/**
 * A new tree of the same IDs and shape, with the data that `dataOf` gives for each node. O(n).
 *
 * @example
 * map(tree, (node) => node.getData()?.name.length ?? 0);
 */
export function map<T, U>(tree: Tree<T>, dataOf: (node: TreeNode<T>) => DataInput<U>): Tree<U> {
  return Tree.from<U>(
    tree.records().map(({ id, parent }) => ({ id, parent, data: dataOf(tree.node(id)) })),
  );
}
