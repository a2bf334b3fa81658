/**
 * fast-check arbitraries for trees and ops, as `@copse/algorithms/testing`.
 * @module testing
 */
import { type Op, type RecordInput, Tree, type TreeNode } from "@copse/core";
import fc, { type Arbitrary } from "fast-check";
import { recordId } from "./parts/scope";

/** Options of {@link arbitraryTree}. */
export interface ArbitraryTreeOptions<T = unknown> {
  /** The most nodes, without the root. 30 unless given. */
  readonly maxNodes?: number;
  /** The most levels. */
  readonly maxDepth?: number;
  /** The most children of a node, or of the root. */
  readonly maxWidth?: number;
  /** Each node's data. `null` unless given. */
  readonly data?: Arbitrary<T>;
}

/** Options of {@link arbitraryOps}. */
export interface ArbitraryOpsOptions<T = unknown> {
  /** The most ops. 30 unless given. */
  readonly maxLength?: number;
  /** The data to create and set. `null` unless given. */
  readonly data?: Arbitrary<T>;
}

/** Trees with the IDs `n0`, `n1`…, which shrink towards fewer nodes. */
export function arbitraryTree<T = unknown>({
  maxNodes = 30,
  maxDepth = Infinity,
  maxWidth = Infinity,
  data = fc.constant(null as T),
}: ArbitraryTreeOptions<T> = {}): Arbitrary<Tree<T>> {
  const picks = fc.array(fc.tuple(fc.nat(), data), { maxLength: maxNodes, size: "max" });
  return picks.map((picks) => {
    const records: RecordInput<T>[] = [];
    /** The parents that have room for a child. */
    const open: { id: string | null; depth: number; room: number }[] = [];
    const offer = (id: string | null, depth: number) =>
      depth < maxDepth && maxWidth >= 1 && open.push({ id, depth, room: maxWidth });
    offer(null, 0);
    for (const [pick, data] of picks) {
      const at = pick % open.length;
      const parent = open[at];
      if (!parent) break;
      if (--parent.room < 1) open.splice(at, 1);
      const id = `n${records.length}`;
      records.push({ id, parent: parent.id, data });
      offer(id, parent.depth + 1);
    }
    return Tree.from(records);
  });
}

/**
 * Lists of ops, of every kind, that apply to `tree` as it is now without an error. They stay valid
 * as they shrink. Rules are not considered.
 *
 * @example
 * arbitraryTree().chain((tree) => fc.tuple(fc.constant(tree), arbitraryOps(tree)));
 */
export function arbitraryOps<T>(
  tree: Tree<T>,
  { maxLength = 30, data = fc.constant(null as T) }: ArbitraryOpsOptions<T> = {},
): Arbitrary<Op<T>[]> {
  const start = tree.records();
  const kind = fc.constantFrom(...KINDS);
  const wish = fc.record({ kind, node: fc.nat(), parent: fc.nat(), index: fc.nat(), data });
  return fc.array(wish, { maxLength, size: "max" }).map((wishes) => {
    const copy = Tree.from<T>(start);
    return wishes.map((wish) => {
      const op = nearestValidOp<T>(copy, wish);
      copy.apply([op]);
      return op;
    });
  });
}

const KINDS = ["create", "create", "move", "move", "set", "refuse", "cascade", "reattach"] as const;

interface Wish<T> {
  readonly kind: (typeof KINDS)[number];
  readonly node: number;
  readonly parent: number;
  readonly index: number;
  readonly data: T;
}

function nearestValidOp<T>(tree: Tree<T>, { kind, data, ...picks }: Wish<T>): Op<T> {
  const pick = (nodes: TreeNode<T>[], at: number) => nodes[at % nodes.length];
  const place = (parents: TreeNode<T>[]) => {
    const parent = pick(parents, picks.parent) as TreeNode<T>;
    return { parent: recordId(parent), index: picks.index % (parent.childCount() + 1) };
  };
  const all = [...tree];
  const node = pick(
    all.slice(1).filter((each) => kind !== "refuse" || each.isLeaf()),
    picks.node,
  );
  if (kind === "create" || !node) {
    let number = 0;
    while (tree.hasNode(`n${number}`)) number++;
    return { op: "create", id: `n${number}`, ...place(all), data };
  }
  const id = node.id() as string;
  if (kind === "set") return { op: "set", id, data };
  if (kind === "move") return { op: "move", id, ...place(all.filter((at) => !node.contains(at))) };
  return {
    op: "delete",
    id,
    strategy: kind,
    ...(kind === "reattach" && { inPlace: picks.index % 2 > 0 }),
  };
}
