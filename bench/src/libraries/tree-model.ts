import TreeModel from "tree-model";
import type { Item } from "../inputs";
import type { Driver } from "./driver";

type Node = TreeModel.Node<{ id: string | null; data: Item | null }>;

export function driver(): Driver {
  const model = new TreeModel();
  const root: Node = model.parse({ id: null, data: null });
  const nodes = new Map<string | null, Node>([[null, root]]);
  const get = (id: string | null) => nodes.get(id) as Node;
  return {
    create(id, parent, data) {
      if (nodes.has(id)) throw new Error(`Repeated ID ${id}`);
      nodes.set(id, get(parent).addChild(model.parse({ id, data })));
    },
    moveBefore(id, other) {
      const node = get(id);
      const next = get(other);
      for (let at: Node | undefined = next; at; at = at.parent) if (at === node) return;
      node.drop();
      next.parent.addChildAtIndex(node, next.getIndex());
    },
    index: (id) => get(id).getIndex(),
    // It has no iterator, so it gets its own callback walk.
    walk() {
      let total = 0;
      root.walk(({ model: { data } }) => {
        total += data?.size ?? 0;
        return true;
      });
      return total;
    },
    edges: () =>
      root
        .all(() => true)
        .slice(1)
        .map((node) => [node.model.id, node.parent.model.id]),
  };
}
