// What an app would write for itself: a map of nodes, each with an array of children.
import type { Item } from "../inputs";
import type { Driver } from "./driver";

interface Node {
  readonly id: string | null;
  readonly data: Item | null;
  readonly children: Node[];
  parent: Node | null;
}

export function driver(): Driver {
  const root: Node = { id: null, data: null, children: [], parent: null };
  const nodes = new Map<string | null, Node>([[null, root]]);
  const get = (id: string | null) => nodes.get(id) as Node;
  const siblingsOf = (node: Node) => (node.parent as Node).children;

  function visit(each: (node: Node) => void, { children }: Node = root): void {
    for (const child of children) {
      each(child);
      visit(each, child);
    }
  }

  return {
    create(id, parentId, data) {
      if (nodes.has(id)) throw new Error(`Repeated ID ${id}`);
      const parent = get(parentId);
      const node = { id, data, children: [], parent };
      nodes.set(id, node);
      parent.children.push(node);
    },
    moveBefore(id, other) {
      const node = get(id);
      const next = get(other);
      for (let at: Node | null = next; at; at = at.parent) if (at === node) return;
      siblingsOf(node).splice(siblingsOf(node).indexOf(node), 1);
      siblingsOf(next).splice(siblingsOf(next).indexOf(next), 0, node);
      node.parent = next.parent;
    },
    index(id) {
      const node = get(id);
      return siblingsOf(node).indexOf(node);
    },
    walk() {
      let total = 0;
      visit(({ data }) => (total += data?.size ?? 0));
      return total;
    },
    edges() {
      const edges: unknown[] = [];
      visit(({ id, parent }) => edges.push([id, parent?.id]));
      return edges;
    },
  };
}
