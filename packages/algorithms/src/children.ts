/** Gives a node's children in any structure. A leaf may give `null` or `undefined`. */
export type Children<N> = (node: N) => Iterable<N> | null | undefined;

/**
 * The {@link Children} function for Copse nodes, snapshots, and any `{ children }` objects.
 *
 * @typeParam N - A node whose `children` is a list, or a method that gives one.
 * @example
 * walk(tree.root().snapshot(), childrenOf, "in-order");
 */
export function childrenOf<
  N extends Partial<Record<"children", Iterable<N> | (() => Iterable<N>)>>,
>(node: N): Iterable<N> {
  return typeof node.children === "function" ? node.children() : (node.children ?? []);
}

export function iterate<N>(node: N, children: Children<N>): Iterator<N> {
  return (children(node) ?? [])[Symbol.iterator]();
}
