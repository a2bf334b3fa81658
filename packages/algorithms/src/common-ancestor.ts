import { type NodeRef, TreeError, type TreeNode } from "@copse/core";

/**
 * The lowest node that contains both: one of the two, if it contains the other. O(depth).
 *
 * @throws `TreeError` `invalid_operation` if they are in different trees.
 */
export function commonAncestor<T>(a: TreeNode<T>, b: NodeRef<T>): TreeNode<T> {
  const aboveA = new Set(lineage(a));
  const ancestor = lineage(nodeOf(b, a)).find((node) => aboveA.has(node));
  if (ancestor) return ancestor;
  throw new TreeError("invalid_operation", "The two nodes are in different trees.");
}

/** The nodes from `a` up to the {@link commonAncestor} and down to `b`, inclusive. O(depth). */
export function pathBetween<T>(a: TreeNode<T>, b: NodeRef<T>): TreeNode<T>[] {
  const top = commonAncestor(a, b);
  return [...below(top, a).reverse(), top, ...below(top, nodeOf(b, a))];
}

/** The nodes from just below `top` down to `node`, or `invalid_argument` if it isn't there. */
export function below<T>(top: TreeNode<T>, node: TreeNode<T>): TreeNode<T>[] {
  const nodes = lineage(node);
  const length = nodes.indexOf(current(top));
  if (length >= 0) return nodes.slice(0, length).reverse();
  const [inner, outer] = [node, top].map((each) => JSON.stringify(String(each.id())));
  throw new TreeError("invalid_argument", `${inner} is not below ${outer}.`);
}

function lineage<T>(node: TreeNode<T>): TreeNode<T>[] {
  return [current(node), ...node.ancestors()];
}

/** A handle from before a delete and an undo is another object than the one that look-ups give. */
function current<T>(node: TreeNode<T>): TreeNode<T> {
  return node.tree().node(node.id());
}

function nodeOf<T>(node: NodeRef<T>, beside: TreeNode<T>): TreeNode<T> {
  return typeof node === "object" ? node : beside.tree().node(node);
}
