import { type DataInput, type Tree, TreeError, type TreeNode } from "@copse/core";
import { map } from "./map";

/**
 * A new tree with the IDs of `a`, and the data that `combine` gives for the nodes at each location
 * in `a` and `b`. O(n).
 *
 * @throws `TreeError` `invalid_argument` if their shapes differ.
 */
export function zip<A, B, T>(
  a: Tree<A>,
  b: Tree<B>,
  combine: (a: TreeNode<A>, b: TreeNode<B>) => DataInput<T>,
): Tree<T> {
  const others = b.traverse();
  const partner = (node: TreeNode<A>): TreeNode<B> => {
    const other = others.next().value as TreeNode<B>;
    if (other.childCount() === node.childCount()) return other;
    const where = node.isRoot() ? "the top level" : JSON.stringify(node.id());
    const counts = `${node.childCount()} nodes in one and ${other.childCount()} in the other`;
    throw new TreeError("invalid_argument", `The trees differ in shape under ${where}: ${counts}.`);
  };
  partner(a.root());
  return map<A, T>(a, (node) => combine(node, partner(node)));
}
