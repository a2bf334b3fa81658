import {
  type Op,
  type RecordInput,
  ROOT,
  type Snapshot,
  Tree,
  TreeError,
  type TreeNode,
} from "@copse/core";
import { nanoid } from "nanoid";
import { recordId, type Scope, topOf } from "./scope";
import { grow, type IdOptions, type NodeLiteral } from "./unfold";

/** What to copy: all of a tree, a node with its subtree, a snapshot, or nested literals. */
export type Scion<T = unknown> =
  Scope<T> | Snapshot<T> | NodeLiteral<T> | readonly NodeLiteral<T>[];

/** Options of {@link graft}. */
export interface GraftOptions extends IdOptions {
  /** Where the first new child ends up, clamped to the valid range. Last if left out. */
  readonly index?: number;
}

/**
 * A new tree with a copy of `scion` at its top level. O(n).
 *
 * @example
 * build([{ id: "inbox", children: [{ data: { name: "Call back" } }] }]);
 * build(tree.node("inbox")); // that subtree, on its own
 * @throws `TreeError` `invalid_document` for a repeated ID; `invalid_data`.
 */
export function build<T = unknown>(scion: Scion<T>, options?: IdOptions): Tree<T> {
  return Tree.from(recordsOf(scion, null, options));
}

/**
 * Copies `scion` under `parent` as one transaction, and returns the new children. O(its size).
 *
 * @throws `TreeError` `duplicate_id`, unless the `id` option picks IDs that the tree lacks.
 */
export function graft<T>(
  parent: Scope<T>,
  scion: Scion<NoInfer<T>>,
  options: GraftOptions = {},
): TreeNode<T>[] {
  return insert(topOf(parent), scion, options, []);
}

/**
 * Deletes a subtree and puts a copy of `scion` in its place, as one transaction. The copy may
 * reuse the old IDs, and may be of a part of what it replaces. Returns the new nodes at that place.
 *
 * @throws `TreeError` `invalid_operation` on the root; `duplicate_id`.
 */
export function replace<T>(
  node: TreeNode<T>,
  scion: Scion<NoInfer<T>>,
  options?: IdOptions,
): TreeNode<T>[] {
  const removal: Op<T> = { op: "delete", id: node.id() as string, strategy: "cascade" };
  return insert(parentOf(node, "replace"), scion, { ...options, index: node.index() }, [removal]);
}

/**
 * Copies a subtree to just after itself, with fresh IDs, as one transaction. Returns the copy.
 *
 * @throws `TreeError` `invalid_operation` on the root.
 */
export function duplicate<T>(
  node: TreeNode<T>,
  { id = () => nanoid() }: IdOptions = {},
): TreeNode<T> {
  const [copy] = graft(parentOf(node, "duplicate"), node, { id, index: node.index() + 1 });
  return copy as TreeNode<T>;
}

function insert<T>(
  parent: TreeNode<T>,
  scion: Scion<T>,
  options: GraftOptions,
  ops: Op<T>[],
): TreeNode<T>[] {
  const [tree, parentId] = [parent.tree(), recordId(parent)];
  const ids: string[] = [];
  // All is read before the first edit, as the scion may be a part of this same tree.
  for (const record of recordsOf(scion, parentId, options)) {
    const isChild = record.parent === parentId;
    const { index: first } = options;
    const index = isChild && first !== undefined ? Math.max(first, 0) + ids.length : undefined;
    if (isChild) ids.push(record.id);
    ops.push({ op: "create", ...record, index });
  }
  return tree.transaction(() => {
    tree.apply(ops);
    return ids.map((id) => tree.node(id));
  });
}

function recordsOf<T>(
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

function parentOf<T>(node: TreeNode<T>, verb: string): TreeNode<T> {
  const parent = node.parent();
  if (parent) return parent;
  throw new TreeError("invalid_operation", `Cannot ${verb} the root. Use another node.`);
}
