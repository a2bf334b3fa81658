import { type HierarchyNode, stratify } from "d3-hierarchy";
import type { Row } from "../inputs";
import type { Codec } from "./driver";

/** stratify wants exactly one root, and a document lists none. */
const TOP = { id: "\0top" } as Row;

export const codec: Codec<HierarchyNode<Row>> = {
  load(text) {
    const rows: Row[] = Object.values(JSON.parse(text));
    rows.push(TOP);
    return stratify<Row>()
      .parentId((row) => (row === TOP ? null : (row.parent ?? TOP.id)))(rows)
      .sort((a, b) => a.data.index - b.data.index);
  },
  save(root) {
    const document: Record<string, Row> = {};
    root.eachBefore((node) => {
      const parent = node === root ? null : node.data.id;
      node.children?.forEach(({ data: { id, data } }, index) => {
        document[id] = { id, parent, data, index };
      });
    });
    return JSON.stringify(document);
  },
  rows(root) {
    const rows: Row[] = [];
    root.eachBefore((node) => rows.push(node.data));
    return rows.slice(1);
  },
};
