import type { TreeNode } from "@copse/core";
import { type Scope, topOf } from "../parts/scope";
import { type LabelOptions, labelOf } from "./label";
import { childByLabel } from "./label-index";
import { labelsIn, type Path } from "./path";

/**
 * The node at a path below `top`, or `undefined`. Of siblings with one label it takes the first.
 * O(1) a step, amortised, however many siblings there are.
 *
 * @example
 * nodeAtPath(tree, "docs/api/tree.md")?.delete("cascade");
 */
export function nodeAtPath<T>(
  top: Scope<T>,
  path: Path,
  { label = labelOf }: LabelOptions<T> = {},
): TreeNode<T> | undefined {
  return labelsIn(path).reduce<TreeNode<T> | undefined>(
    (node, step) => node && childByLabel(node, step, label),
    topOf(top),
  );
}
