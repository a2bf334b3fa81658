import { labelOf } from "@copse/algorithms";
import type { Tree } from "@copse/core";
import { cannotWrite, show } from "./problems";

/** Refuses siblings that share a label, where that would make them one. */
export function checkDistinct(tree: Tree, format: string): void {
  for (const node of tree) {
    const seen = new Set<string>();
    for (const label of node.children().map(labelOf)) {
      if (seen.has(label)) {
        const place = node.isRoot() ? "at the top level" : `under ${show(labelOf(node))}`;
        cannotWrite(
          `Two nodes ${place} have the label ${show(label)}, which ${format} can't tell apart.`,
        );
      }
      seen.add(label);
    }
  }
}
