import { keptInOrder, type Op, sameData, type Tree, type TreeNode } from "@copse/core";

/**
 * The ops that turn `from` into `to`, matching nodes by ID. A moved subtree is one op, so is a
 * deleted one, and a reorder takes the fewest moves. Neither tree is changed. O(n log n).
 *
 * @example
 * tree.apply(diff(tree, parse(incoming))); // one event, and nodes keep their identity
 */
export function diff<T>(from: Tree<T>, to: Tree<T>): Op<T>[] {
  const plan: Plan<T> = { from, to, ops: [], deletes: [], moved: new Set() };
  // Parents come before their children. A node then only ever moves under one whose ancestors are
  // final, which can't make a cycle, even where a parent and child swap places.
  const pairs: [old: TreeNode<T> | undefined, next: TreeNode<T>][] = [[from.root(), to.root()]];
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    const [old, next] = pair;
    const oldChildren = old?.children() ?? [];
    const children = next.children();
    const unchanged =
      children.length === oldChildren.length &&
      children.every((child, at) => child.id() === oldChildren[at]?.id());
    if (!unchanged) {
      arrange(plan, next.isRoot() ? null : idOf(next), oldChildren.map(idOf), children);
    }

    children.forEach((child, at) => {
      const match = unchanged ? oldChildren[at] : from.getNode(child.id());
      if (match && !sameData(match.getData(), child.getData())) {
        plan.ops.push({ op: "set", id: idOf(child), data: child.getData() });
      }
      if (!child.isLeaf() || match?.childCount()) pairs.push([match, child]);
    });
  }
  // Last, when every node that outlives its parent has moved out.
  return plan.ops.concat(plan.deletes);
}

interface Plan<T> {
  readonly from: Tree<T>;
  readonly to: Tree<T>;
  readonly ops: Op<T>[];
  readonly deletes: Op<T>[];
  /** The nodes that `ops` have taken from their old places so far. */
  readonly moved: Set<string>;
}

/**
 * Brings one parent's children into order. The longest run that is in order already stays, and each
 * other child goes right after the one before it.
 */
function arrange<T>(
  { from, to, ops, deletes, moved }: Plan<T>,
  parent: string | null,
  oldIds: readonly string[],
  children: readonly TreeNode<T>[],
): void {
  const oldIndexes = new Map(oldIds.map((id, index) => [id, index]));
  const staying = keptInOrder(oldIds, children.map(idOf));
  /** The old index of the last child that stayed. */
  let anchor = -1;
  /** How many old children lie before it that have yet to move or be deleted. They take up indexes. */
  let lingering = 0;

  children.forEach((child, at) => {
    const id = idOf(child);
    const oldIndex = oldIndexes.get(id);
    if (oldIndex !== undefined && staying.has(id)) {
      while (++anchor < oldIndex) if (!moved.has(oldIds[anchor] as string)) lingering++;
    } else if (from.hasNode(id)) {
      if (oldIndex !== undefined && oldIndex < anchor) lingering--;
      moved.add(id);
      ops.push({ op: "move", id, parent, index: at + lingering });
    } else {
      ops.push({ op: "create", id, parent, index: at + lingering, data: child.getData() });
    }
  });

  for (const id of oldIds) {
    if (!to.hasNode(id)) deletes.push({ op: "delete", id, strategy: "cascade" });
  }
}

function idOf<T>(node: TreeNode<T>): string {
  return node.id() as string;
}
