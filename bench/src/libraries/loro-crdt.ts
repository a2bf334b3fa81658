import { LoroDoc, type LoroTreeNode, type TreeID } from "loro-crdt";
import type { Item } from "../inputs";
import type { Driver } from "./driver";

export function driver(): Driver {
  const tree = new LoroDoc().getTree("tree");
  const nodes = new Map<string, LoroTreeNode>();
  const ids = new Map<TreeID | undefined, string>();
  const get = (id: string) => nodes.get(id) as LoroTreeNode;

  function* depthFirst(): Generator<LoroTreeNode> {
    const stack = tree.roots().reverse();
    for (let node = stack.pop(); node; node = stack.pop()) {
      yield node;
      for (const child of node.children()?.reverse() ?? []) stack.push(child);
    }
  }

  return {
    create(id, parent, data) {
      if (nodes.has(id)) throw new Error(`Repeated ID ${id}`);
      const node = parent === null ? tree.createNode() : get(parent).createNode();
      node.data.set("data", { ...data });
      nodes.set(id, node);
      ids.set(node.id, id);
    },
    moveBefore(id, other) {
      try {
        get(id).moveBefore(get(other));
      } catch (error) {
        // Loro has its own cycle check.
        if (!/cycle/i.test(String(error))) throw error;
      }
    },
    index: (id) => get(id).index() as number,
    walk() {
      let total = 0;
      for (const node of depthFirst()) total += (node.data.get("data") as Item).size;
      return total;
    },
    edges: () =>
      [...depthFirst()].map((node) => [ids.get(node.id), ids.get(node.parent()?.id) ?? null]),
  };
}
