import { type TraversalOrder, TreeError } from "@copse/core";
import { type Children, iterate } from "./children";

/** Core's orders, and `"in-order"`: the first child, the node, then the other children. */
export type WalkOrder = TraversalOrder | "in-order";

/** Options of {@link walk}. The node that a walk starts from has depth 0. */
export interface WalkOptions<N> {
  /** `"depth-first"` unless given. */
  readonly order?: WalkOrder;
  /** Leaves out a node and all below it. */
  readonly skip?: (node: N, depth: number) => boolean;
  /** The greatest depth to visit. */
  readonly maxDepth?: number;
}

/** How many of a node's subtrees come before the node itself. */
const TURNS = new Map([
  ["depth-first", 0],
  ["in-order", 1],
  ["post-order", Infinity],
]);

/**
 * Visits any tree lazily, so an endless one is fine. O(1) a node.
 *
 * @example
 * [...walk(1, (n) => [2 * n, 2 * n + 1], { order: "in-order", maxDepth: 1 })]; // [2, 1, 3]
 * @throws `TreeError` `invalid_argument` for an unknown order, or a negative depth.
 */
export function walk<N>(
  root: N,
  children: Children<NoInfer<N>>,
  options: WalkOrder | WalkOptions<NoInfer<N>> = {},
): IterableIterator<N> {
  const settings = typeof options === "string" ? { order: options } : options;
  const { order = "depth-first", skip = () => false, maxDepth = Infinity } = settings;
  const turn = TURNS.get(order);
  if (turn === undefined && order !== "breadth-first") {
    const orders = [...TURNS.keys(), "breadth-first"].join(", ");
    throw new TreeError("invalid_argument", `Unknown order "${order}". Use one of ${orders}.`);
  }
  if (!(maxDepth >= 0)) {
    throw new TreeError("invalid_argument", `maxDepth must be 0 or more, not ${maxDepth}.`);
  }
  const below = (node: N, depth: number) => iterate(node, depth + 1 > maxDepth ? none : children);
  return turn === undefined ? byLevel(root, below, skip) : byDepth(root, below, skip, turn);
}

type Below<N> = (node: N, depth: number) => Iterator<N>;
type Skip<N> = (node: N, depth: number) => boolean;

const none = () => undefined;

function* byDepth<N>(root: N, below: Below<N>, skip: Skip<N>, turn: number): Generator<N> {
  /** `wait` counts down the subtrees to the node's turn. */
  const path: { node: N; wait: number; rest?: Iterator<N> }[] = [];
  if (!skip(root, 0)) path.push({ node: root, wait: turn });
  for (let top = path.at(-1); top; top = path.at(-1)) {
    if (top.wait-- === 0) yield top.node;
    top.rest ??= below(top.node, path.length - 1);
    let next = top.rest.next();
    while (!next.done && skip(next.value, path.length)) next = top.rest.next();
    if (next.done) {
      path.pop();
      if (top.wait >= 0) yield top.node;
    } else {
      path.push({ node: next.value, wait: turn });
    }
  }
}

function* byLevel<N>(root: N, below: Below<N>, skip: Skip<N>): Generator<N> {
  if (skip(root, 0)) return;
  yield root;
  for (let level = [root], depth = 0; level.length; depth++) {
    const parents = level;
    level = [];
    for (const parent of parents) {
      const rest = below(parent, depth);
      for (let next = rest.next(); !next.done; next = rest.next()) {
        if (skip(next.value, depth + 1)) continue;
        level.push(next.value);
        yield next.value;
      }
    }
  }
}
