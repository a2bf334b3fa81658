import { labelOf } from "@copse/algorithms";
import { Tree, type TreeNode } from "@copse/core";
import type { Input } from "./input";

/** The formats whose files may have no IDs, in which case their nodes are just counted. */
const WITHOUT_IDS = [
  "arrays",
  "indented",
  "markdown",
  "nested",
  "newick",
  "parens",
  "text",
  "yaml",
];

export function lacksIds({ tree, format }: Input): boolean {
  // In these, an ID is only the node's path.
  if (!format || ["paths", "ls-r"].includes(format.name)) return true;
  return (
    WITHOUT_IDS.includes(format.name) && tree.records().every(({ id }, at) => id === `${at + 1}`)
  );
}

/**
 * A copy of `next` in which a node has the ID of the one in `old` with its label path. Failing that,
 * it is taken to have moved if its label is left over just once in each tree.
 */
export function withIdsOf(old: Tree, next: Tree): Tree {
  const partners = new Map([[next.root(), old.root()]]);
  const taken = new Set([old.root()]);
  const pairBelow = (top: TreeNode): void => {
    // An array's iterator also visits what is added on the way.
    const parents = [top];
    for (const parent of parents) {
      const free = (partners.get(parent) as TreeNode).children().filter((node) => !taken.has(node));
      const waiting = byLabel(free.reverse());
      for (const node of parent.children()) {
        const partner = partners.has(node) ? undefined : waiting.get(labelOf(node))?.pop();
        if (!partner) continue;
        partners.set(node, partner);
        taken.add(partner);
        parents.push(node);
      }
    }
  };
  pairBelow(next.root());

  const gone = byLabel([...old].filter((node) => !taken.has(node)));
  for (const [label, [node, repeat]] of byLabel([...next].filter((node) => !partners.has(node)))) {
    const [partner, rival] = gone.get(label) ?? [];
    if (!node || !partner || repeat || rival || partners.has(node) || taken.has(partner)) continue;
    partners.set(node, partner);
    taken.add(partner);
    pairBelow(node);
  }

  let fresh = old.size();
  const ids = new Map<string | null, string>();
  return Tree.from(
    next.records().map(({ id, parent, data }) => {
      while (old.hasNode(`${fresh}`)) fresh++;
      const own = (partners.get(next.node(id))?.id() as string | undefined) ?? `${fresh++}`;
      ids.set(id, own);
      return { id: own, parent: ids.get(parent) ?? null, data };
    }),
  );
}

function byLabel(nodes: readonly TreeNode[]): Map<string, TreeNode[]> {
  const groups = new Map<string, TreeNode[]>();
  for (const node of nodes)
    if (!groups.get(labelOf(node))?.push(node)) groups.set(labelOf(node), [node]);
  return groups;
}
