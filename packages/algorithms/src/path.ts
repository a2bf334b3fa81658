import type { TreeNode } from "@copse/core";
import { childrenOf } from "./children";
import { below } from "./common-ancestor";
import { foldDown } from "./fold-down";
import { type LabelOptions, labelOf } from "./label";
import { childByLabel } from "./label-index";
import { type Scope, topOf } from "./scope";

/**
 * Labels joined by `/`, or a list of them. In the text, `\/` is a slash in a label, `\\` is a
 * backslash, and `\e` is the empty label. Slashes at either end, or doubled, are ignored.
 */
export type Path = string | readonly string[];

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

/** A node's {@link Path} from the root. O(depth). */
export function pathOf<T>(node: TreeNode<T>, { label = labelOf }: LabelOptions<T> = {}): string {
  return below(node.root(), node)
    .map((step) => escapeLabel(label(step)))
    .join("/");
}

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

export function labelsIn(path: Path): readonly string[] {
  if (typeof path !== "string") return path;
  const steps = path.match(/(?:\\[\\/]|[^/])+/g) ?? [];
  return steps.map((step) => (step === "\\e" ? "" : step.replace(/\\([\\/])/g, "$1")));
}

function escapeLabel(label: string): string {
  return label.replace(/[\\/]/g, "\\$&") || "\\e";
}
