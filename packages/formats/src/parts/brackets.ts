import type { Tree, TreeNode } from "@copse/core";
import { checkLength } from "./limits";

/** What stands before a node's children and after them. The top level has depth 0. */
type Around = (node: TreeNode, depth: number) => [before: string, after: string];

/** Writes a tree as nested brackets, with `between` between siblings. */
export function writeBrackets(tree: Tree, around: Around, between = ""): string {
  const ends: [node: TreeNode, after: string][] = [];
  let text = "";
  for (const node of tree) {
    if (node.isRoot()) continue;
    while (ends.length && ends.at(-1)?.[0] !== node.parent()) text += ends.pop()?.[1];
    const [before, after] = around(node, ends.length);
    text += (node.previousSibling() ? between : "") + before;
    ends.push([node, after]);
    checkLength(text.length);
  }
  return ends.reduceRight((all, [, after]) => all + after, text);
}

/** The indent of a level. It stops growing, so that output stays linear however deep the tree. */
export function indent(depth: number): string {
  return "  ".repeat(Math.min(depth, 40));
}
