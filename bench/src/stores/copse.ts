import { createHistory, Tree } from "@copse/core";
import type { Item } from "../inputs";
import type { MakeStore } from "./store";

export const makeStore: MakeStore = (rows, listener) => {
  const tree = Tree.from<Item>(rows);
  const history = createHistory(tree);
  tree.onChange(listener);
  return {
    rename(id, name) {
      const node = tree.node(id);
      node.setData({ ...node.data(), name });
    },
    create: (id, parent, data) => tree.node(parent).createChild(id, { data }),
    moveFirst: (id, parent) => tree.node(id).moveTo(parent, 0),
    undo: () => history.undo(),
    snapshot: () => tree.root().snapshot(),
    rows: () => tree.records().map(({ id, parent, data }) => [id, parent, data?.name]),
  };
};
