import { Tree, type TreeNode } from "@copse/core";
import { type Label, type LabelOptions, labelOf } from "./label";
import { groupByLabel, type Matches, matchBelow } from "./match-labels";

/**
 * A copy of `b` in which a node has the ID of the one in `a` with its label path. Failing that, it
 * is taken to have moved if its label is left over just once in each tree. The rest get numbers that
 * `a` lacks. It lets `diff` compare trees whose IDs mean nothing. No label changes: a node whose
 * label comes from its ID keeps that ID. O(n).
 *
 * @example
 * diff(before, matchIds(before, markdown.read(edited)));
 */
export function matchIds<T>(
  a: Tree<T>,
  b: Tree<T>,
  { label = labelOf }: LabelOptions<T> = {},
): Tree<T> {
  const partners = matchWithMoves(b, a, label);
  const kept = labelledById(b, label);
  let fresh = a.size();
  return withIds(b, (id) => {
    if (kept.has(id)) return id;
    const wanted = partners.get(b.node(id))?.id() as string | undefined;
    if (wanted !== undefined && !kept.has(wanted)) return wanted;
    while (a.hasNode(`${fresh}`) || kept.has(`${fresh}`)) fresh++;
    return `${fresh++}`;
  });
}

function withIds<T>(tree: Tree<T>, replace: (id: string) => string): Tree<T> {
  const ids = new Map<string | null, string>();
  return Tree.from<T>(
    tree.records().map(({ id, parent, data }) => {
      const own = replace(id);
      ids.set(id, own);
      return { id: own, parent: ids.get(parent) ?? null, data };
    }),
  );
}

/** The IDs of the nodes that another ID would give another label. */
function labelledById<T>(tree: Tree<T>, label: Label<T>): Set<string> {
  const disguise = (id: string) => `~${id}~`;
  const other = withIds(tree, disguise);
  const ids = tree.records().map(({ id }) => id);
  return new Set(ids.filter((id) => label(tree.node(id)) !== label(other.node(disguise(id)))));
}

function matchWithMoves<T>(from: Tree<T>, to: Tree<T>, label: Label<T>): Matches<T> {
  const matches: Matches<T> = new Map();
  const matched = new Set<TreeNode<T>>();
  const isFree = (node: TreeNode<T>) => !matched.has(node);
  const match = (top: TreeNode<T>, other: TreeNode<T>): void => {
    const found = matchBelow(top, other, label, (parent) => parent.children().filter(isFree));
    for (const [node, partner] of found) {
      matches.set(node, partner);
      matched.add(node).add(partner);
    }
  };
  match(from.root(), to.root());

  const leftIn = (tree: Tree<T>) => groupByLabel([...tree].filter(isFree), label);
  const gone = leftIn(to);
  for (const [key, [node, repeat]] of leftIn(from)) {
    const [partner, rival] = gone.get(key) ?? [];
    if (node && partner && !repeat && !rival && isFree(node) && isFree(partner)) {
      match(node, partner);
    }
  }
  return matches;
}
