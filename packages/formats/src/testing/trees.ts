import { labelOf } from "@copse/algorithms";
import { arbitraryTree } from "@copse/algorithms/testing";
import { Tree } from "@copse/core";
import fc from "fast-check";
import { outline as outlineBy } from "../../../../testing/outline";

const PIECES = [
  ..."ab1 \t\n\r\0\x1b\x85\xa0\u2028\u202e\ufeff\"'\\/,;:|()[]{}<>&*_#-+=@.`~!?%•é🌳",
  ...[
    "\r\n",
    "- ",
    "1. ",
    "├── ",
    "└",
    "│",
    "+--",
    " -> ",
    "```",
    "&amp;",
    "&#10;",
    "<!-- -->",
    "\\n",
    "\\303",
  ],
  ...[
    "NULL",
    "null",
    "no",
    "007",
    "<<",
    "---",
    "id",
    "parent",
    "children",
    "name",
    "data",
    "__proto__",
    "1 directory",
  ],
];

export const hostileLabel = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 4 });

/** Trees whose data is `{ name }`. */
export const labelledTree = arbitraryTree({
  maxNodes: 8,
  data: fc.record({ name: hostileLabel }, { noNullPrototype: true }),
});

/** Trees with hostile IDs too. */
export function treeWithIds(data) {
  const ids = fc.uniqueArray(hostileLabel, { minLength: 8, maxLength: 8 });
  return fc.tuple(arbitraryTree({ maxNodes: 8, data }), ids).map(([tree, ids]) => {
    const rename = (id) => id && ids[id.slice(1)];
    return Tree.from(
      tree.records().map((each) => ({ ...each, id: rename(each.id), parent: rename(each.parent) })),
    );
  });
}

/** Labels, nested as in the `arrays` format. */
export function shape(tree) {
  const below = (node) =>
    node
      .children()
      .flatMap((child) => (child.isLeaf() ? [labelOf(child)] : [labelOf(child), below(child)]));
  return below(tree.root());
}

/** Labels as text, such as `a(b c) d`. */
export const outline = (tree) => outlineBy(tree, labelOf);
