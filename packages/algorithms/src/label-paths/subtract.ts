import type { Tree } from "@copse/core";
import { filter } from "../new-trees/filter";
import type { LabelOptions } from "./label";
import { matchLabels } from "./match-labels";

/** A new tree of the nodes of `a` whose label paths `b` lacks, and their ancestors. O(n). */
export function subtract<T>(a: Tree<T>, b: Tree<T>, options?: LabelOptions<T>): Tree<T> {
  const matches = matchLabels(a, b, options);
  return filter(a, (node) => !matches.has(node));
}
