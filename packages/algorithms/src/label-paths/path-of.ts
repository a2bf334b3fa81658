import type { TreeNode } from "@copse/core";
import { below } from "../queries/lineage";
import { type LabelOptions, labelOf } from "./label";
import { escapeLabel } from "./path";

/** A node's {@link Path} from the root. O(depth). */
export function pathOf<T>(node: TreeNode<T>, { label = labelOf }: LabelOptions<T> = {}): string {
  return below(node.root(), node)
    .map((step) => escapeLabel(label(step)))
    .join("/");
}
