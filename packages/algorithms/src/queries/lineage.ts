import { type NodeRef, TreeError, type TreeNode } from "@copse/core";

/** The nodes from just below `top` down to `node`, or `invalid_argument` if it isn't there. */
export function below<T>(top: TreeNode<T>, node: TreeNode<T>): TreeNode<T>[] {
  checkSameTree(top, node);
  const nodes = lineage(node);
  const length = nodes.indexOf(current(top));
  if (length >= 0) return nodes.slice(0, length).reverse();
  const [inner, outer] = [node, top].map((each) => JSON.stringify(String(each.id())));
  throw new TreeError("invalid_argument", `${inner} is not below ${outer}.`);
}

export function checkSameTree<T>(a: TreeNode<T>, b: TreeNode<T>): void {
  if (a.tree() === b.tree()) return;
  throw new TreeError("invalid_operation", "The two nodes are in different trees.");
}

/** A node and its ancestors. */
export function lineage<T>(node: TreeNode<T>): TreeNode<T>[] {
  return [current(node), ...node.ancestors()];
}

/** A handle from before a delete and an undo is another object than the one that look-ups give. */
function current<T>(node: TreeNode<T>): TreeNode<T> {
  return node.tree().node(node.id());
}

export function nodeOf<T>(node: NodeRef<T>, beside: TreeNode<T>): TreeNode<T> {
  return typeof node === "object" ? node : beside.tree().node(node);
}
