import { TreeError } from "@copse/core";

/** Gives a node's children in any structure. A leaf may give `null` or `undefined`. */
export type Children<N> = (node: N) => Iterable<N> | null | undefined;

/**
 * The {@link Children} function for Copse nodes, snapshots, and any `{ children }` objects.
 *
 * @example
 * walk(tree.root().snapshot(), childrenOf, "in-order");
 */
export function childrenOf<N extends object>(node: N): Iterable<N> {
  const { children } = node as { children?: Iterable<N> | (() => Iterable<N>) | null };
  if (!children && (node as { getRoot?: unknown }).getRoot) {
    throw new TreeError("invalid_argument", "A tree has no children. Start from tree.root().");
  }
  return typeof children === "function" ? children.call(node) : (children ?? []);
}

export function iterate<N>(node: N, children: Children<N>): Iterator<N> {
  return (children(node) ?? [])[Symbol.iterator]();
}
