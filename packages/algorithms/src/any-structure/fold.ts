import { type Children, iterate } from "./children";

/**
 * Works out a result for any tree from the bottom up: each node's from its children's. O(n).
 *
 * @example
 * fold(folder, childrenOf, (node, sizes: number[]) => sizes.reduce((a, b) => a + b, node.size));
 */
export function fold<N, R>(
  root: N,
  children: Children<NoInfer<N>>,
  combine: (node: N, results: R[]) => R,
): R {
  const enter = (node: N) => ({ node, rest: iterate(node, children), results: [] as R[] });
  const above: ReturnType<typeof enter>[] = [];
  for (let current = enter(root); ; ) {
    const next = current.rest.next();
    if (next.done) {
      const result = combine(current.node, current.results);
      const parent = above.pop();
      if (!parent) return result;
      parent.results.push(result);
      current = parent;
    } else {
      above.push(current);
      current = enter(next.value);
    }
  }
}
