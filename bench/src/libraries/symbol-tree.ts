import SymbolTree from "symbol-tree";
import type { Driver } from "./driver";

interface Item {
  id: string | null;
  data: unknown;
}

export function driver(): Driver {
  const tree = new SymbolTree<Item>();
  const root: Item = { id: null, data: null };
  const items = new Map<string | null, Item>([[null, root]]);
  const get = (id: string | null) => items.get(id) as Item;
  return {
    create(id, parent) {
      if (items.has(id)) throw new Error(`Repeated ID ${id}`);
      const item = { id, data: null };
      items.set(id, item);
      tree.appendChild(get(parent), item);
    },
    moveBefore(id, other) {
      const item = get(id);
      const next = get(other);
      for (let at: Item | null = next; at; at = tree.parent(at)) if (at === item) return;
      tree.insertBefore(next, tree.remove(item));
    },
    index: (id) => tree.index(get(id)),
    walk() {
      let total = 0;
      for (const { id } of tree.treeIterator(root)) if (id !== null) total += id.length;
      return total;
    },
    edges: () =>
      tree
        .treeToArray(root)
        .slice(1)
        .map((item) => [item.id, tree.parent(item)?.id]),
  };
}
