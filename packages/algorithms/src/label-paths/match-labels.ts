import type { Tree, TreeNode } from "@copse/core";
import { type Label, type LabelOptions, labelOf } from "./label";

/** For some nodes of one tree, their partners in another. */
export type Matches<T> = Map<TreeNode<T>, TreeNode<T>>;

/** For each node of `from` whose label path `to` has, that node of `to`. */
export function matchLabels<T>(
  from: Tree<T>,
  to: Tree<T>,
  { label = labelOf }: LabelOptions<T> = {},
): Matches<T> {
  return matchBelow(from.root(), to.root(), label, (node) => node.children());
}

/**
 * Matches two nodes, and by label path what `candidates` finds below them. Of siblings that share a
 * label, the first in one tree matches the first in the other, the second the second, and so on.
 */
export function matchBelow<T>(
  from: TreeNode<T>,
  to: TreeNode<T>,
  label: Label<T>,
  candidates: (parent: TreeNode<T>) => TreeNode<T>[],
): Matches<T> {
  const matches = new Map([[from, to]]);
  // A map's iterator also visits what is added on the way.
  for (const [parent, other] of matches) {
    const waiting = groupByLabel(candidates(other).reverse(), label);
    for (const node of candidates(parent)) {
      const partner = waiting.get(label(node))?.pop();
      if (partner) matches.set(node, partner);
    }
  }
  return matches;
}

export function groupByLabel<T>(
  nodes: readonly TreeNode<T>[],
  label: Label<T>,
): Map<string, TreeNode<T>[]> {
  const groups = new Map<string, TreeNode<T>[]>();
  for (const node of nodes) {
    const key = label(node);
    if (!groups.get(key)?.push(node)) groups.set(key, [node]);
  }
  return groups;
}
