import { arrayToTree } from "performant-array-to-tree";
import type { Row } from "../inputs";
import type { Codec } from "./driver";

interface Item {
  data: Row;
  children: Item[];
}

export const codec: Codec<Item[]> = {
  load(text) {
    const options = { parentId: "parent", nestedIds: false, throwIfOrphans: true };
    const top = arrayToTree(Object.values(JSON.parse(text)), options) as Item[];
    const lists = [top];
    for (const list of lists) {
      list.sort((a, b) => a.data.index - b.data.index);
      for (const { children } of list) if (children.length) lists.push(children);
    }
    return top;
  },
  rows: function rows(items): Row[] {
    return items.flatMap(({ data, children }) => [data, ...rows(children)]);
  },
};
