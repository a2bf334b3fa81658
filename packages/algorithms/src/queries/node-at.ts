import type { TreeNode } from "@copse/core";
import { type Scope, topOf } from "../parts/scope";

/** The node at a location below `top`, or `undefined`. O(its length). */
export function nodeAt<T>(top: Scope<T>, location: readonly number[]): TreeNode<T> | undefined {
  return location.reduce<TreeNode<T> | undefined>((node, at) => node?.childAt(at), topOf(top));
}
