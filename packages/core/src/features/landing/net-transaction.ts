import type { Tree } from "../../api/tree";
import type { TransactionOptions } from "../../edits/journal";
import { ROOT } from "../../values/ids";
import { type NetChange, netChange, type Place } from "./net-change";

/**
 * Gives the tree what `run` would, as one transaction without its detours. If `run` deletes a node
 * and brings it back, or moves it there and back, rules and listeners learn nothing of that, and
 * the node keeps its object and its snapshot. It costs a few times what `run` does.
 *
 * @example
 * netTransaction(tree, () => {
 *   tree.apply(invert(mine));
 *   tree.apply([...theirs, ...mine]);
 * }); // the event has only their changes
 */
export function netTransaction<T>(
  tree: Tree<T>,
  run: () => unknown,
  options?: TransactionOptions,
): void {
  tree.transaction(() => applyNet(tree, netChange(tree.rehearse(run))), options);
}

function applyNet<T>(tree: Tree<T>, { placed, data, gone }: NetChange<T>): void {
  const edited = [...data].filter(([id]) => tree.hasNode(id));
  for (const [id, { parent: parentId, after }] of fromTheTop(tree, placed)) {
    const parent = tree.node(parentId ?? ROOT);
    const node = tree.getNode(id);
    if (!node) {
      const index = after === null ? 0 : tree.node(after).index() + 1;
      parent.createChild(id, { index, data: data.get(id) });
    } else if (after === null) {
      node.moveTo(parent, 0);
    } else {
      node.moveAfter(after);
    }
  }
  for (const [id, value] of edited) tree.node(id).setData(value);
  // Last, when every node that outlives its parent has moved out.
  const tops = [...gone].filter((id) => !gone.has(tree.node(id).parentId() as string));
  for (const id of tops) tree.node(id).delete("cascade");
}

/**
 * The placements by the depth that they end at. A node then only ever moves under one whose
 * ancestors are final, which can't make a cycle, even where a parent and a child swap places.
 */
function fromTheTop<T>(tree: Tree<T>, placed: Map<string, Place>): [string, Place][] {
  const depths = new Map<string | null, number>([[null, 0]]);
  // Many calls climb past each ancestor just once.
  const depthOf = (id: string | null): number => {
    const path: string[] = [];
    let at = id;
    while (at !== null && !depths.has(at)) {
      path.push(at);
      const place = placed.get(at);
      at = place ? place.parent : tree.node(at).parentId();
    }
    let depth = depths.get(at) as number;
    for (const step of path.reverse()) depths.set(step, ++depth);
    return depth;
  };
  return [...placed].sort(([, a], [, b]) =>
    a.parent === b.parent ? 0 : depthOf(a.parent) - depthOf(b.parent),
  );
}
