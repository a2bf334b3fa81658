import { type NodeId, ROOT } from "./ids";
import type { Change } from "./ops";

/** The nodes that some changes may have altered, by what about them. */
export interface Touched {
  /** Those whose own data, place or existence. */
  readonly nodes: Set<NodeId>;
  /** Those whose list of children. */
  readonly parents: Set<NodeId>;
}

export function touchedBy(changes: readonly Change[]): Touched {
  const nodes = new Set<NodeId>();
  const parents = new Set<NodeId>();
  for (const change of changes) {
    nodes.add(change.id);
    if ("parent" in change) parents.add(change.parent ?? ROOT);
    if (change.op === "move") parents.add(change.from.parent ?? ROOT);
    for (const { id, parent } of change.op === "delete" ? change.removed : []) {
      nodes.add(id);
      parents.add(parent ?? ROOT);
    }
  }
  return { nodes, parents };
}

/**
 * The nodes whose subtree was touched. Today's ancestors are enough: a node that stopped being an
 * ancestor along the way lies above the parent that some later change names.
 */
export function touchedSubtrees(
  { nodes, parents }: Touched,
  parentOf: (id: NodeId) => NodeId,
): Set<NodeId> {
  const ids = new Set<NodeId>([...nodes, ...parents]);
  // A set's iterator also visits what is added on the way.
  for (const id of ids) ids.add(parentOf(id));
  return ids;
}
