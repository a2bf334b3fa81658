import type { TreeNode } from "@copse/core";
import { childrenOf } from "../any-structure/children";
import { foldDown } from "../any-structure/fold-down";
import { type Scope, topOf } from "../parts/scope";
import { type LabelOptions, labelOf } from "./label";
import { escapeLabel } from "./path";

/**
 * The path from `top` of each node below it that passes `test`, depth-first. O(n).
 *
 * @example
 * searchPaths(tree, (node) => labelOf(node).endsWith(".md"));
 */
export function searchPaths<T>(
  top: Scope<T>,
  test: (node: TreeNode<T>) => unknown,
  { label = labelOf }: LabelOptions<T> = {},
): string[] {
  const extend = (path: string, node: TreeNode<T>) =>
    (path && `${path}/`) + escapeLabel(label(node));
  const paths: string[] = [];
  for (const [node, path] of foldDown(topOf(top), childrenOf, "", extend)) {
    if (path && test(node)) paths.push(path);
  }
  return paths;
}
