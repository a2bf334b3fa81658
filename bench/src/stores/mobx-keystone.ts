import {
  detach,
  getSnapshot,
  onPatches,
  standaloneAction,
  toTreeNode,
  undoMiddleware,
} from "mobx-keystone";
import type { Item } from "../inputs";
import type { MakeStore } from "./store";

interface Node {
  readonly id: string | null;
  readonly data: Item;
  readonly children: Node[];
}

/** An undo step is a top-level action. */
const act = standaloneAction("bench/edit", (_root: Node, edit: () => unknown) => void edit());

export const makeStore: MakeStore = (rows, listener) => {
  const nodes = new Map<string | null, Node>();
  const get = (id: string | null) => nodes.get(id) as Node;
  const remember = (node: Node) => {
    nodes.set(node.id, node);
    node.children.forEach(remember);
  };
  remember({ id: null, data: { name: "", size: 0 }, children: [] });
  for (const { id, parent, data } of rows) {
    remember({ id, data, children: [] });
    get(parent).children.push(get(id));
  }
  const root = toTreeNode(get(null));
  // The plain objects have given way to observable ones.
  remember(root);

  const history = undoMiddleware(root);
  onPatches(root, listener);
  const rowsUnder = ({ id: parent, children }: Node): unknown[] =>
    children.flatMap((child) => [[child.id, parent, child.data.name], ...rowsUnder(child)]);
  return {
    rename: (id, name) => act(root, () => (get(id).data.name = name)),
    create(id, parent, data) {
      remember(toTreeNode({ id, data, children: [] }));
      act(root, () => get(parent).children.push(get(id)));
    },
    moveFirst: (id, parent) =>
      act(root, () => {
        detach(get(id));
        get(parent).children.unshift(get(id));
      }),
    undo: () => history.undo(),
    snapshot: () => getSnapshot(root),
    rows: () => rowsUnder(root),
  };
};
