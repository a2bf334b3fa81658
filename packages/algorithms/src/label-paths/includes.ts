import type { Tree } from "@copse/core";
import type { LabelOptions } from "./label";
import { matchLabels } from "./match-labels";

/**
 * Whether each node of `b` has its own match in `a` by label path. Siblings that share a label are
 * matched in their order; otherwise order doesn't count. O(n).
 */
export function includes<T>(a: Tree<T>, b: Tree<T>, options?: LabelOptions<T>): boolean {
  return matchLabels(b, a, options).size === b.size();
}
