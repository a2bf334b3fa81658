import { type DataInput, type RecordInput, Tree, TreeError } from "@copse/core";
import { randomId } from "../parts/random-id";
import { walk } from "./walk";

/** What a seed grows into: a node, and the seeds of its children. */
export interface Sprout<T, Seed> {
  /** Generated if left out. */
  readonly id?: string;
  /** `null` if left out. */
  readonly data?: DataInput<T>;
  /** None if left out. */
  readonly children?: Iterable<Seed>;
}

/** A subtree written out as nested objects. */
export interface NodeLiteral<T = unknown> extends Sprout<T, NodeLiteral<T>> {}

/** How new nodes get their IDs. */
export interface IdOptions {
  /** Picks an ID, given the one that the node came with. By default it is kept, or else random. */
  readonly id?: (given: string | undefined) => string;
}

/**
 * Grows a new tree from a seed, which becomes its one top-level node. O(n).
 *
 * @example
 * unfold(1, (n) => ({ id: `${n}`, children: n < 4 ? [2 * n, 2 * n + 1] : [] }));
 * @throws `TreeError` `invalid_document` for a repeated ID; `invalid_data`.
 */
export function unfold<Seed, T = unknown>(
  seed: Seed,
  expand: (seed: Seed) => Sprout<T, NoInfer<Seed>>,
  options?: IdOptions,
): Tree<T> {
  return Tree.from(grow([seed], expand, null, options));
}

/** The records that seeds grow into under a parent, depth-first. */
export function* grow<Seed, T>(
  seeds: Iterable<Seed>,
  expand: (seed: Seed, depth: number) => Sprout<T, Seed>,
  parent: string | null,
  { id = (given) => given ?? randomId() }: IdOptions = {},
): Generator<RecordInput<T>> {
  type Item = { record?: RecordInput<T>; children?: Iterable<Seed>; depth: number };
  const items = walk<Item>({ children: seeds, depth: 0 }, function* (above) {
    const depth = above.depth + 1;
    for (const seed of above.children ?? []) {
      const { id: given, data, children } = expand(seed, depth);
      if (typeof (children ?? [])[Symbol.iterator] !== "function") {
        throw new TreeError("invalid_argument", "Expected a list as the children, even for one.");
      }
      const record = { id: id(given), parent: above.record?.id ?? parent, data };
      yield { record, children, depth };
    }
  });
  for (const { record } of items) if (record) yield record;
}
