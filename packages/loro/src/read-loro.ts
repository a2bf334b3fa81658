import { Tree } from "@copse/core";
import type { LoroTree, LoroTreeNode, TreeID } from "loro-crdt";
import { Names } from "./names";
import { readData, readId } from "./stored-node";

/** All of a Loro tree as a new Copse tree, with the names that link the two. O(n). */
export function readLoro<T>(loro: LoroTree): { tree: Tree<T>; names: Names } {
  const names = new Names();
  const nodes: [node: LoroTreeNode, parent?: TreeID][] = loro.roots().map((node) => [node]);
  // An array's iterator also visits what is added on the way.
  for (const [node] of nodes) {
    const key = node.id;
    names.claim(key, readId(node));
    for (const child of node.children() ?? []) nodes.push([child, key]);
  }
  const records = nodes.map(([node, parent]) => ({
    id: names.assign(node.id),
    parent: (parent && names.idOf(parent)) ?? null,
    data: readData<T>(node),
  }));
  return { tree: Tree.from<T>(records), names };
}
