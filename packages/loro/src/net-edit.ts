import type { Data, Tree, TreeNode } from "@copse/core";

/** Where a node ends up, and with what. */
interface Outcome<T> {
  readonly id: string;
  readonly parent: string | null;
  readonly previous: string | undefined;
  readonly depth: number;
  readonly index: number;
  readonly data: Data<T>;
}

const ROLL_BACK = Symbol();

/**
 * Gives the tree what `edit` would, without its detours. To merge, Loro takes back recent edits and
 * makes them again, and listeners must not hear of a user's new node being deleted and recreated.
 *
 * `stays` tells a node that keeps its place among its siblings, if it ends under the same parent.
 */
export function editNet<T>(tree: Tree<T>, edit: () => void, stays: (id: string) => boolean): void {
  const { outcomes, placed, gone } = rehearse(tree, edit);
  // From the top and the left, so that a node's parent and previous sibling are already in place.
  outcomes.sort((a, b) => a.depth - b.depth || a.index - b.index);
  for (const { id, parent: parentId, previous, data } of outcomes) {
    const parent = parentId === null ? tree.root() : tree.node(parentId);
    const node = tree.getNode(id);
    if (!node) {
      const index = previous === undefined ? 0 : tree.node(previous).index() + 1;
      parent.createChild(id, { index, data });
      continue;
    }
    if (node.parent() !== parent || (placed.has(id) && !stays(id))) {
      if (previous === undefined) node.moveTo(parent, 0);
      else node.moveAfter(previous);
    }
    if (JSON.stringify(node.getData()) !== JSON.stringify(data)) node.setData(data);
  }
  for (const id of gone) tree.getNode(id)?.delete("cascade");
}

/** Runs `edit`, notes what became of each node that it touched, and rolls it back. */
function rehearse<T>(tree: Tree<T>, edit: () => void) {
  const outcomes: Outcome<T>[] = [];
  const placed = new Set<string>();
  const gone: string[] = [];
  const start = tree.pendingChanges().length;
  try {
    tree.transaction(() => {
      edit();
      const touched = new Set<string>();
      for (const change of tree.pendingChanges(start)) {
        for (const { id } of change.op === "delete" ? change.removed : [change]) touched.add(id);
        if (change.op !== "set") placed.add(change.id);
      }
      const depthOf = depthFinder<T>();
      for (const id of touched) {
        const node = tree.getNode(id);
        const parent = node?.parent();
        if (!node || !parent) {
          gone.push(id);
          continue;
        }
        outcomes.push({
          id,
          parent: parent.isRoot() ? null : (parent.id() as string),
          previous: node.previousSibling()?.id() as string | undefined,
          depth: depthOf(node),
          index: node.index(),
          data: node.getData(),
        });
      }
      throw ROLL_BACK;
    });
  } catch (error) {
    if (error !== ROLL_BACK) throw error;
  }
  return { outcomes, placed, gone };
}

/** Like `depth`, but many calls climb past each ancestor just once. */
function depthFinder<T>(): (node: TreeNode<T>) => number {
  const known = new Map<TreeNode<T> | undefined, number>([[undefined, -1]]);
  return (node) => {
    const path: TreeNode<T>[] = [];
    let at: TreeNode<T> | undefined = node;
    for (; at && !known.has(at); at = at.parent()) path.push(at);
    let depth = known.get(at) as number;
    for (const step of path.reverse()) known.set(step, ++depth);
    return depth;
  };
}
