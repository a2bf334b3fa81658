import type { Children } from "./children";
import { walk } from "./walk";

/**
 * Hands a value down any tree: the root has `initial`, and each other node what `inherit` makes of
 * its parent's. Yields each node with its value, depth-first and lazily. O(1) a node.
 *
 * @example
 * foldDown(root, childrenOf, "", (number, _, index) => `${number}${index + 1}.`); // "1.2."
 */
export function foldDown<N, V>(
  root: N,
  children: Children<NoInfer<N>>,
  initial: V,
  inherit: (value: V, node: N, index: number) => V,
): IterableIterator<[node: N, value: V]> {
  return walk<[N, V]>([root, initial], function* ([parent, value]) {
    let index = 0;
    for (const node of children(parent) ?? []) yield [node, inherit(value, node, index++)];
  });
}
