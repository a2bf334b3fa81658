import { apply } from "../edits/apply";
import { Editor } from "../edits/editor";
import type { CommitObserver, TransactionOptions } from "../edits/journal";
import type { Listener } from "../edits/listeners";
import { moveToGap } from "../edits/move-to-gap";
import { load, type RecordInput } from "../shape/load";
import type { TraversalOrder } from "../shape/orders";
import type { Store } from "../shape/store";
import type { AnchoredChange } from "../values/anchors";
import { asList, checkFunction, checkIndex, checkSync } from "../values/arguments";
import { type NodeId, ROOT } from "../values/ids";
import type { Change, NodeRecord, Op } from "../values/ops";
import { checkOptions, type TreeOptions } from "../values/tree-options";
import { CONTENT, INSPECT, outline } from "./inspect";
import { Owner } from "./owner";
import { type NodeRef, TreeNode } from "./tree-node";

/** Judges changes just before they commit, with the tree as they left it. A string refuses them. */
export type Rule<T = unknown> = (
  changes: readonly Change<T>[],
  tree: Tree<T>,
) => string | undefined;

/** A tree as plain JSON: each node's record under its ID. The root is not listed. */
export type TreeDocument<T = unknown> = Record<string, NodeRecord<T>>;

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

  readonly #editor: Editor<T>;
  readonly #store: Store<T>;
  readonly #owner: Owner<T>;

  /**
   * Makes a tree that has only its root. To load nodes, use {@link Tree.from}.
   *
   * @example
   * const tree = new Tree({ freeze: true, schema: z.object({ name: z.string() }) });
   */
  constructor(options?: TreeOptions<T>) {
    this.#editor = new Editor(checkOptions(options));
    this.#store = this.#editor.store;
    this.#owner = new Owner(this, this.#editor);
    Object.defineProperty(this, "nodeRecords", CONTENT);
  }

  /**
   * Builds a tree from records in any order. It reads only their four fields, so put all else in
   * `data`. O(n), plus sorting siblings that are out of order.
   *
   * @example
   * Tree.from([{ id: "call", parent: "inbox" }, { id: "inbox", parent: null }]);
   * @throws {@link TreeError} `invalid_document`, with a {@link RecordProblem} for each repeated
   * ID, missing parent and cycle; `invalid_data`.
   * @param options - A number is ignored, so that `lists.map(Tree.from)` works.
   */
  static from<T = unknown>(
    records: Iterable<RecordInput<T>>,
    options?: TreeOptions<T> | number,
  ): Tree<T> {
    const tree = new Tree<T>(typeof options === "number" ? undefined : options);
    load(tree.#store, asList(records), tree.#editor.options);
    return tree;
  }

  /** The root. It has no data, and can't be moved, deleted or given data. O(1). */
  root(): TreeNode<T> {
    return this.#owner.node(0);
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
    return slot === undefined ? undefined : this.#owner.node(slot);
  }

  /**
   * The node with this ID. O(1).
   *
   * @throws {@link TreeError} `not_found` if there is none.
   */
  node(id: NodeId): TreeNode<T> {
    return this.#owner.node(this.#store.find(id));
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

  /**
   * Runs `run` as a transaction, rolls it back, and returns the changes that it made. No rule or
   * listener learns of them.
   *
   * @example
   * const changes = tree.rehearse(() => folder.delete("cascade")); // to ask "are you sure?"
   */
  rehearse(run: () => unknown): AnchoredChange<T>[] {
    return this.#editor.journal.rehearse(run);
  }

  /**
   * Calls `observer` at the moment of each commit: after the rules, before any listener, and with
   * the tree exactly as that commit left it. It is for a history or a log, and can't edit the tree.
   *
   * @returns The function that unsubscribes.
   */
  onCommit(observer: CommitObserver<T>): () => void {
    checkFunction(observer);
    // A wrapper lets one function subscribe twice.
    return enrol(this.#editor.journal.observers, (...commit) => observer(...commit));
  }

  /** Whether a transaction, a rule or an observer is running, so that no edit could commit. O(1). */
  isInTransaction(): boolean {
    return this.#editor.journal.isInTransaction();
  }

  /** Whether no transaction is open and every listener has heard every event. O(1). */
  isSettled(): boolean {
    return this.#editor.journal.isSettled();
  }

  /** Calls `callback` once: now if the tree is settled, else as soon as it is, after a rollback too. */
  whenSettled(callback: () => void): void {
    checkFunction(callback);
    this.#editor.journal.whenSettled(callback);
  }

  /**
   * The changes made since the tree was last settled, less the first `start`, as a new array. It is
   * for a cache that must be right before their events arrive. O(its length).
   */
  pendingChanges(start?: number): Change<T>[] {
    return this.#editor.journal.pending.slice(start);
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
    const resolve = (node: NodeRef<T> | null) => TreeNode.resolve(this.#owner, node);
    checkIndex(gap);
    // A node is iterable too, over its subtree, which moves the same as the node alone.
    moveToGap(this.#editor, [...asList(nodes)].map(resolve), resolve(parent), gap);
  }

  /**
   * Runs `rule` before each commit. If it returns a string, the changes are rolled back and the
   * call throws `rule_violation` with that message. A rule can't edit the tree.
   *
   * @returns The function that removes the rule.
   */
  addRule(rule: Rule<T>): () => void {
    checkSync(rule);
    return enrol(this.#editor.journal.rules, (changes) => rule(changes, this));
  }

  /** Every node but the root as a record, depth-first: the reverse of {@link Tree.from}. O(n). */
  records(): NodeRecord<T>[] {
    return this.#store.records(0);
  }

  /** This tree's document, so that `JSON.stringify(tree)` works. O(n). */
  toJSON(): TreeDocument<T> {
    return Object.fromEntries(this.records().map((record) => [record.id, record]));
  }

  /** An independent tree with the same nodes, data and options, but no listener or rule. O(n). */
  clone(): Tree<T> {
    return Tree.from<T>(this.records(), this.#editor.options);
  }

  /**
   * Vue leaves an object with a tag of its own unwrapped. A proxy could not reach private fields.
   * @internal
   */
  get [Symbol.toStringTag](): string {
    return "Tree";
  }

  /** @internal */
  [INSPECT](): string {
    return `Tree(${this.size()}) ${outline(this.root())}`;
  }
}

/** Adds `member` to `set`, and returns the function that removes it. */
function enrol<M>(set: Set<M>, member: M): () => void {
  set.add(member);
  return () => void set.delete(member);
}
