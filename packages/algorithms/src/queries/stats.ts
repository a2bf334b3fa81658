import { type Scope, topOf } from "../parts/scope";

/** Figures about a tree. The root counts in none of them, so all are 0 for an empty tree. */
export interface Stats {
  /** All nodes. */
  readonly nodes: number;
  /** Top-level nodes. */
  readonly trees: number;
  /** Nodes without children. */
  readonly leaves: number;
  /** The greatest depth, which is the root's height. */
  readonly levels: number;
  /** The most children of any one node. */
  readonly maxChildren: number;
  /** The nodes in a top-level node's subtree, itself included. */
  readonly treeSize: {
    /** The mean. */
    readonly mean: number;
    /** The greatest. */
    readonly max: number;
    /** The population standard deviation. */
    readonly standardDeviation: number;
  };
}

/** Measures a tree, or what lies below a node as if that were the root. O(n). */
export function stats<T>(scope: Scope<T>): Stats {
  const sizes: number[] = [];
  let [nodes, leaves, levels, maxChildren, max] = [0, 0, 0, 0, 0];
  for (const top of topOf(scope).children()) {
    /** For each level on the way down, how many nodes the walk has yet to finish. */
    const left = [1];
    let size = 0;
    for (const node of top) {
      const count = node.childCount();
      size++;
      levels = Math.max(levels, left.length);
      maxChildren = Math.max(maxChildren, count);
      if (count) left.push(count);
      else for (leaves++; left.length && !--(left[left.length - 1] as number); ) left.pop();
    }
    sizes.push(size);
    nodes += size;
    max = Math.max(max, size);
  }
  const trees = sizes.length;
  const mean = trees && nodes / trees;
  const variance = trees && sizes.reduce((sum, size) => sum + (size - mean) ** 2, 0) / trees;
  const treeSize = { mean, max, standardDeviation: Math.sqrt(variance) };
  return { nodes, trees, leaves, levels, maxChildren, treeSize };
}
