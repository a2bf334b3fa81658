import { ROOT, Tree, TreeError } from "@copse/core";
import { parse, stringify } from "@copse/json";
import type { Item, Row } from "../inputs";
import type { Codec, Driver } from "./driver";

export function driver(tree = new Tree<Item>()): Driver {
  return {
    create(id, parent, data) {
      tree.node(parent ?? ROOT).createChild(id, { data });
    },
    moveBefore(id, other) {
      try {
        tree.node(id).moveBefore(other);
      } catch (error) {
        if (!(error instanceof TreeError && error.code === "invalid_operation")) throw error;
      }
    },
    index: (id) => tree.node(id).index(),
    walk() {
      let total = 0;
      for (const node of tree) total += node.getData()?.size ?? 0;
      return total;
    },
    edges: () => tree.records().map(({ id, parent }) => [id, parent]),
  };
}

export const codec: Codec<Tree<Item>> = {
  load: (text) => parse(text),
  save: (tree) => stringify(tree),
  rows: (tree) => tree.records() as Row[],
};
