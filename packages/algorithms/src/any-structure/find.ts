/**
 * The first node that passes `test`, or `undefined`. It reads no further than that.
 *
 * @example
 * find(tree.traverse("breadth-first"), (node) => node.isLeaf());
 */
export function find<N>(nodes: Iterable<N>, test: (node: N) => unknown): N | undefined {
  for (const node of nodes) if (test(node)) return node;
  return undefined;
}
