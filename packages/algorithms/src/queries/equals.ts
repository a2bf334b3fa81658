import type { TreeNode } from "@copse/core";
import { childrenOf } from "../any-structure/children";
import { fold } from "../any-structure/fold";
import { recordId, type Scope, topOf } from "../parts/scope";

/** What {@link equals} regards, besides shape and data. */
export interface EqualsOptions {
  /** Whether IDs count. They do unless this is `false`. */
  readonly ids?: boolean;
  /** Whether the order of siblings counts. It does unless this is `false`. */
  readonly order?: boolean;
}

/**
 * Whether two trees, or two subtrees, are the same. Data is compared as JSON, in any key order.
 * O(n), plus sorting siblings where their order doesn't count.
 */
export function equals<T>(
  a: Scope<T>,
  b: Scope<T>,
  { ids = true, order = true }: EqualsOptions = {},
): boolean {
  // Equal subtrees get one number, so a node's description stays short however much is below it.
  const numbers = new Map<string, number>();
  const numberOf = (node: TreeNode<T>, children: number[]): number => {
    if (!order) children.sort((x, y) => x - y);
    const description = JSON.stringify([ids && recordId(node), node.getData(), children], sortKeys);
    if (!numbers.has(description)) numbers.set(description, numbers.size);
    return numbers.get(description) as number;
  };
  return fold(topOf(a), childrenOf, numberOf) === fold(topOf(b), childrenOf, numberOf);
}

function sortKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || !value || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
