import { apply } from "./apply";
import { asList, checkSync } from "./arguments";
import { Editor } from "./editor";
import { type NodeId, ROOT } from "./ids";
import type { Listener } from "./listeners";
import { load, type RecordInput } from "./load";
import { moveToGap } from "./move-to-gap";
import type { Change, NodeRecord, Op } from "./ops";
import type { TraversalOrder } from "./orders";
import { type NodeRef, TreeNode } from "./tree-node";

/** Judges changes just before they commit, with the tree as they left it. A string refuses them. */
export type Rule<T = unknown> = (
  changes: readonly Change<T>[],
  tree: Tree<T>,
) => string | undefined;

/** A tree as plain JSON: each node's record under its ID. The root is not listed. */
export type TreeDocument<T = unknown> = Record<string, NodeRecord<T>>;

/** Options of {@link Tree.transaction} and {@link Tree.apply}. */
export interface TransactionOptions {
  /** Any value. Listeners get it, to tell who made the edit. The outermost transaction's counts. */
  readonly origin?: unknown;
  /** Commits without asking the rules, as a merged edit must. The outermost transaction's counts. */
  readonly skipRules?: boolean;
}

/**
 * An ordered tree of nodes with string IDs and JSON data of type `T`.
 *
 * @example
 * const tree = new Tree<{ name: string }>();
 * const inbox = tree.root().createChild("inbox", { data: { name: "Inbox" } });
 * inbox.createChild("call").moveBefore(inbox);
 */
export class Tree<T = unknown> implements Iterable<TreeNode<T>> {
  /**
   * V8 drops a class's hidden shape with its last instance, and with it all the code optimised for
   * that shape, so the first work after a full collection would run at half speed. This holds one
   * instance of each class.
   * @internal
   */
  static readonly keepAlive: unknown = new Tree().traverse();

  readonly #editor: Editor<T> = new Editor(this);
  readonly #store = this.#editor.store;

  /**
   * Builds a tree from records in any order. It reads only their four fields, so put all else in
   * `data`. O(n), plus sorting siblings that are out of order.
   *
   * @example
   * Tree.from([{ id: "call", parent: "inbox" }, { id: "inbox", parent: null }]);
   * @throws {@link TreeError} `invalid_document`, with a {@link RecordProblem} for each repeated
   * ID, missing parent and cycle; `invalid_data`.
   */
  static from<T = unknown>(records: Iterable<RecordInput<T>>): Tree<T> {
    const tree = new Tree<T>();
    load(tree.#store, asList(records));
    return tree;
  }

  /** The root. It has no data, and can't be moved, deleted or given data. O(1). */
  root(): TreeNode<T> {
    return this.#store.node(0);
  }

  /** {@link root}, as atuin-stand names it. */
  getRoot(): TreeNode<T> {
    return this.root();
  }

  /** Whether there is a node with this ID. O(1). */
  hasNode(id: NodeId): boolean {
    return this.#store.slots.has(id);
  }

  /** The node with this ID, or `undefined`. O(1). */
  getNode(id: NodeId): TreeNode<T> | undefined {
    const slot = this.#store.slots.get(id);
    return slot === undefined ? slot : this.#store.node(slot);
  }

  /**
   * The node with this ID. O(1).
   *
   * @throws {@link TreeError} `not_found` if there is none.
   */
  node(id: NodeId): TreeNode<T> {
    return this.#store.node(this.#store.find(id));
  }

  /** The number of nodes with the root, so 1 for a new tree. O(1). */
  size(): number {
    return this.#store.slots.size;
  }

  /** The nodes without children: in an empty tree, the root. O(n). */
  getLeaves(order?: TraversalOrder): TreeNode<T>[] {
    return [...this.traverse(order)].filter((node) => node.isLeaf());
  }

  /** The nodes with children, the root among them unless the tree is empty. O(n). */
  getBranches(order?: TraversalOrder): TreeNode<T>[] {
    return [...this.traverse(order)].filter((node) => !node.isLeaf());
  }

  /** {@link TreeNode.traverse}, from the root. */
  traverse(order?: TraversalOrder): IterableIterator<TreeNode<T>> {
    return this.root().traverse(order);
  }

  /** {@link traverse}, depth-first. */
  [Symbol.iterator](): IterableIterator<TreeNode<T>> {
    return this.traverse();
  }

  /**
   * Hears one event for each outermost transaction or lone call that changed something. A listener
   * that throws stops no other and undoes nothing: the first such error is thrown once all have run.
   *
   * @returns The function that unsubscribes.
   */
  onChange(listener: Listener<T>): () => void {
    return this.#editor.journal.listeners.add(ROOT, listener);
  }

  /**
   * Runs `run` as one edit with one event, and returns its result. If it throws, all that it did
   * is rolled back. Transactions nest: an inner one that fails rolls back alone.
   *
   * @throws {@link TreeError} `invalid_argument` if `run` is async.
   */
  transaction<R>(run: () => R, options?: TransactionOptions): R {
    return this.#editor.journal.transaction(run, options);
  }

  /** Whether no transaction is open and every listener has heard every event. O(1). */
  isSettled(): boolean {
    return !(this.#editor.journal.open || this.#editor.journal.changes.length);
  }

  /**
   * The changes made since the tree was last settled, less the first `start`, as a new array. It is
   * for a cache that must be right before their events arrive. O(its length).
   */
  pendingChanges(start?: number): Change<T>[] {
    return this.#editor.journal.changes.slice(start);
  }

  /**
   * Runs ops as one transaction, and returns their changes.
   *
   * @example
   * tree.onChange(({ changes }) => replica.apply(changes));
   * @throws {@link TreeError} That of the first op to fail, which its message names.
   */
  apply(ops: Iterable<Op<T>>, options?: TransactionOptions): Change<T>[] {
    return apply(this.#editor, ops, options);
  }

  /**
   * Drops a selection into a gap between the children of `parent` as they stand *before* the move,
   * from 0 to `childCount()`: the number that drag-and-drop libraries report. The nodes land
   * together in tree order, and one whose ancestor is selected travels with that ancestor.
   * O(√k) for each selected node and each of their ancestors.
   *
   * @example
   * // children: a b c d
   * tree.moveToGap(["c", "a"], null, 4); // b d a c
   * @throws {@link TreeError} `invalid_operation` if the selection contains `parent`.
   */
  moveToGap(nodes: Iterable<NodeRef<T>>, parent: NodeRef<T> | null, gap: number): void {
    const resolve = (node: NodeRef<T> | null) => TreeNode.resolve(this.#editor, node);
    // A node is iterable too, over its subtree, which moves the same as the node alone.
    moveToGap(this.#editor, [...asList(nodes)].map(resolve), resolve(parent), gap ?? null);
  }

  /**
   * Runs `rule` before each commit. If it returns a string, the changes are rolled back and the
   * call throws `rule_violation` with that message. A rule can't edit the tree.
   *
   * @returns The function that removes the rule.
   */
  addRule(rule: Rule<T>): () => void {
    checkSync(rule);
    const bound = (changes: readonly Change<T>[]) => rule(changes, this);
    this.#editor.journal.rules.add(bound);
    return () => void this.#editor.journal.rules.delete(bound);
  }

  /** Every node but the root as a record, depth-first: the reverse of {@link Tree.from}. O(n). */
  records(): NodeRecord<T>[] {
    return this.#store.records(0);
  }

  /** This tree's document, so that `JSON.stringify(tree)` works. O(n). */
  toJSON(): TreeDocument<T> {
    return Object.fromEntries(this.records().map((record) => [record.id, record]));
  }

  /** An independent tree with the same nodes. It shares the data, but no listener or rule. O(n). */
  clone(): Tree<T> {
    return Tree.from<T>(this.records());
  }
}
