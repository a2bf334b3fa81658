import { type RecordInput, ROOT, type Snapshot, TreeError, type TreeNode } from "@copse/core";
import { grow, type IdOptions, type NodeLiteral } from "../any-structure/unfold";
import { type Scope, topOf } from "./scope";

/** What to copy: all of a tree, a node with its subtree, a snapshot, or nested literals. */
export type Scion<T = unknown> =
  Scope<T> | Snapshot<T> | NodeLiteral<T> | readonly NodeLiteral<T>[];

/** The records of a copy of `scion` under a parent, depth-first. */
export function recordsOf<T>(
  scion: Scion<T>,
  parent: string | null,
  options?: IdOptions,
): Iterable<RecordInput<T>> {
  if (typeof (scion as Scope<T>)?.root !== "function") {
    const { id, children } = (scion ?? {}) as Snapshot<T>;
    const literals = (id === ROOT ? children : [scion].flat()) as NodeLiteral<T>[];
    return grow(literals, literalChecker<T>(), parent, options);
  }
  const top = topOf(scion as Scope<T>);
  const read = (node: TreeNode<T>) => ({
    id: node.id() as string,
    data: node.getData(),
    children: node.children(),
  });
  return grow(top.isRoot() ? top.children() : [top], read, parent, options);
}

/** Refuses what would be lost, such as `{ name }` in place of `{ data: { name } }`, or never end. */
function literalChecker<T>(): (literal: NodeLiteral<T>, depth: number) => NodeLiteral<T> {
  const seen = new Set<unknown>();
  return (literal, depth) => {
    const isObject = typeof literal === "object" && literal !== null;
    const stray = isObject && Object.keys(literal).find((key) => !FIELDS.includes(key));
    if (!isObject || stray) {
      const found = stray ? `the field ${JSON.stringify(stray)}` : String(literal);
      throw new TreeError("invalid_argument", `Expected { id, data, children }, but got ${found}.`);
    }
    if (depth <= seen.add(literal).size) return literal;
    throw new TreeError("invalid_argument", "The literal contains itself, so it has no end.");
  };
}

const FIELDS = ["id", "data", "children"];
