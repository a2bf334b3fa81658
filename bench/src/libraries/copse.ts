import { ROOT, Tree, TreeError } from "@copse/core";
import { parse, stringify } from "@copse/json";
import type { Row } from "../inputs";
import type { Codec, Driver } from "./driver";

export function driver(tree: Tree = new Tree()): Driver {
  return {
    create(id, parent) {
      tree.node(parent ?? ROOT).createChild(id);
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
      for (const node of tree) {
        const id = node.id();
        if (typeof id === "string") total += id.length;
      }
      return total;
    },
    edges: () => tree.records().map(({ id, parent }) => [id, parent]),
  };
}

export const codec: Codec<Tree<Row["data"]>> = {
  load: (text) => parse(text),
  save: (tree) => stringify(tree),
  rows: (tree) => tree.records() as Row[],
};
