import type { Change } from "@copse/core";
import type { LoroTree, LoroTreeNode, TreeID } from "loro-crdt";
import type { Names } from "./names";
import { writeData, writeId, writeNewData } from "./stored-node";

/** Repeats one of the tree's changes in Loro. It throws if Loro has moved on and refuses. */
export function push<T>(loro: LoroTree, names: Names, change: Change<T>): void {
  const keyOf = (id: string): TreeID => {
    const key = names.keyOf(id);
    if (!key) throw new Error(`Loro has no node ${JSON.stringify(id)}.`);
    return key;
  };
  const parentKey = (id: string | null) => (id === null ? undefined : keyOf(id));
  const nodeAt = (key: TreeID) => loro.getNodeByID(key) as LoroTreeNode;
  const name = (node: LoroTreeNode, id: string) => {
    writeId(node, id);
    // Each reading of it is a call into WebAssembly.
    const key = node.id;
    names.claim(key, id);
    names.assign(key);
  };

  if (change.op === "create") {
    const node = atOrLast(change.index, (at) => loro.createNode(parentKey(change.parent), at));
    name(node, change.id);
    writeNewData(node, change.data);
  } else if (change.op === "move") {
    atOrLast(change.index, (at) => loro.move(keyOf(change.id), parentKey(change.parent), at));
  } else if (change.op === "set") {
    writeData(nodeAt(keyOf(change.id)), change.previous, change.data);
  } else {
    const top = names.keyOf(change.id);
    for (const key of change.removed.flatMap(({ id }) => names.keyOf(id) ?? [])) names.forget(key);
    // A node with an alias claims it for good, or it would take over the ID that was just freed.
    for (const key of change.removed.flatMap(({ id }) => names.rivals(id))) {
      const id = names.idOf(key) as string;
      if (id !== names.claimOf(key)) name(nodeAt(key), id);
    }
    if (top) loro.delete(top);
  }
}

/** Loro refuses an index past the end, which it can be if Loro has merged a delete meanwhile. */
function atOrLast<R>(index: number, place: (index?: number) => R): R {
  try {
    return place(index);
  } catch {
    return place();
  }
}
