import SymbolTree from "symbol-tree";
import type { Item } from "../inputs";
import type { Driver } from "./driver";

interface Entry {
  id: string | null;
  data: Item | null;
}

export function driver(): Driver {
  const tree = new SymbolTree<Entry>();
  const root: Entry = { id: null, data: null };
  const items = new Map<string | null, Entry>([[null, root]]);
  const get = (id: string | null) => items.get(id) as Entry;
  return {
    create(id, parent, data) {
      if (items.has(id)) throw new Error(`Repeated ID ${id}`);
      const item = { id, data };
      items.set(id, item);
      tree.appendChild(get(parent), item);
    },
    moveBefore(id, other) {
      const item = get(id);
      const next = get(other);
      for (let at: Entry | null = next; at; at = tree.parent(at)) if (at === item) return;
      tree.insertBefore(next, tree.remove(item));
    },
    index: (id) => tree.index(get(id)),
    walk() {
      let total = 0;
      for (const { data } of tree.treeIterator(root)) total += data?.size ?? 0;
      return total;
    },
    edges: () =>
      tree
        .treeToArray(root)
        .slice(1)
        .map((item) => [item.id, tree.parent(item)?.id]),
  };
}
