import { checkFunction, checkIndex } from "./arguments";
import type { Data, DataInput } from "./data";
import type { Editor } from "./editor";
import { show, TreeError } from "./errors";
import type { NodeId } from "./ids";
import type { Slot } from "./links";
import type { Listener } from "./listeners";
import type { DeleteStrategy } from "./ops";
import { subtree, type TraversalOrder } from "./orders";
import type { Snapshot } from "./snapshots";
import { Traversal } from "./traversal";
import type { Tree } from "./tree";

/** A node, or its ID. */
export type NodeRef<T = unknown> = TreeNode<T> | NodeId;

/** Options of {@link TreeNode.createChild}. */
export interface CreateOptions<T = unknown> {
  /** Where the child ends up, clamped to the valid range. Last if left out. */
  readonly index?: number;
  /** `null` if left out. */
  readonly data?: DataInput<T>;
}

/** Options of {@link TreeNode.delete}. */
export interface DeleteOptions {
  /** With `"reattach"`: the children take the deleted node's place, instead of going last. */
  readonly inPlace?: boolean;
}

/**
 * A node of a {@link Tree}. While it lives, every look-up gives this same object.
 *
 * After a delete, `id`, `tree` and `exists` still answer, and the rest throws `not_found` until
 * the ID is back in the tree. Costs are for k siblings.
 */
export class TreeNode<T = unknown> implements Iterable<TreeNode<T>> {
  readonly #editor: Editor<T>;
  readonly #id: NodeId;
  /** Where this node was last seen. Read it through `#locate`. */
  #slot: Slot;

  /** Only a tree makes nodes: use {@link createChild}. */
  constructor(editor: never, id: never, slot: never);
  /** @internal */
  constructor(editor: Editor<T>, id: NodeId, slot: Slot);
  constructor(editor: Editor<T>, id: NodeId, slot: Slot) {
    this.#editor = editor;
    this.#id = id;
    this.#slot = slot;
  }

  /**
   * The slot of a node, an ID, or `null` for the root.
   * @internal
   */
  static resolve<T>(editor: Editor<T>, node: NodeRef<T> | null): Slot {
    if (!(node instanceof TreeNode)) return editor.store.find(node);
    if (node.#editor === editor) return node.#locate();
    throw new TreeError("invalid_operation", `${show(node.#id)} is in another tree. Use its ID.`);
  }

  /** This node's ID: {@link ROOT} for the root, else a string. O(1). */
  id(): NodeId {
    return this.#id;
  }

  /** The tree that this node belongs, or belonged, to. O(1). */
  tree(): Tree<T> {
    return this.#editor.tree;
  }

  /** The root of this node's tree. O(1). */
  root(): TreeNode<T> {
    this.#locate();
    return this.#editor.store.node(0);
  }

  /** Whether the tree has a node with this ID now. O(1). */
  exists(): boolean {
    return this.#editor.store.slots.has(this.#id);
  }

  /** Whether this is the root. O(1). */
  isRoot(): boolean {
    return !this.#locate();
  }

  /** Whether this node has no children. O(1). */
  isLeaf(): boolean {
    return !this.childCount();
  }

  /** This node's data, by reference: don't mutate it. `null` until set, and for the root. O(1). */
  getData(): Data<T> {
    return this.#editor.store.data[this.#locate()] as Data<T>;
  }

  /**
   * Replaces this node's data, which is kept by reference. O(size of the data).
   *
   * @throws {@link TreeError} `invalid_data` unless it is JSON; `invalid_operation` on the root.
   */
  setData(data: DataInput<T>): this {
    this.#editor.set(this.#locate(), data);
    return this;
  }

  /**
   * Sets the data to what `update` makes of it, as {@link setData} does.
   *
   * @example
   * task.updateData((data) => data && { ...data, done: true });
   */
  updateData(update: (data: Data<T>) => DataInput<T>): this {
    checkFunction(update);
    return this.setData(update(this.getData()));
  }

  /**
   * Creates a child, last or at an index, and returns it. O(1) to append, else O(√k).
   *
   * @example
   * inbox.createChild("call", { index: 0, data: { name: "Call back" } });
   * @throws {@link TreeError} `duplicate_id` if the tree has that ID; `invalid_data`.
   */
  createChild(id: string, options?: number | CreateOptions<T>): TreeNode<T> {
    return options && typeof options === "object"
      ? this.#editor.create(id, this.#locate(), options.index, options.data)
      : this.#editor.create(id, this.#locate(), options);
  }

  /** The parent, or `undefined` for the root. O(1). */
  parent(): TreeNode<T> | undefined {
    const { store } = this.#editor;
    const slot = this.#locate();
    return slot ? store.node(store.parent(slot)) : undefined;
  }

  /** The sibling after this node, if any. O(1). */
  nextSibling(): TreeNode<T> | undefined {
    return this.#nodeIfAny(this.#editor.store.next(this.#locate()));
  }

  /** The sibling before this node, if any. O(1). */
  previousSibling(): TreeNode<T> | undefined {
    return this.#nodeIfAny(this.#editor.store.previous(this.#locate()));
  }

  /** The child at `index`, or `undefined` if that is out of range. O(√k). */
  childAt(index: number): TreeNode<T> | undefined {
    const slot = this.#locate();
    checkIndex(index ?? null);
    return index < 0 ? undefined : this.#nodeIfAny(this.#editor.store.childAt(slot, index));
  }

  /** The children in order, as a new array. O(children). */
  children(): TreeNode<T>[] {
    return this.#nodes(this.#editor.store.children(this.#locate()));
  }

  /** The parent's other children in order, as a new array. The root has none. O(k). */
  siblings(): TreeNode<T>[] {
    return (this.parent()?.children() ?? []).filter((node) => node.#id !== this.#id);
  }

  /** From the parent up to the root, inclusive, as a new array. O(depth). */
  ancestors(): TreeNode<T>[] {
    const ancestors: TreeNode<T>[] = [];
    for (let node = this.parent(); node; node = node.parent()) ancestors.push(node);
    return ancestors;
  }

  /** Everything below this node, as a new array: safe to loop over while editing. O(subtree). */
  descendants(order?: TraversalOrder): TreeNode<T>[] {
    const top = this.#locate();
    return this.#nodes(subtree(this.#editor.store, top, order).filter((at) => at !== top));
  }

  /** {@link descendants}, as atuin-stand spells it. */
  descendents(order?: TraversalOrder): TreeNode<T>[] {
    return this.descendants(order);
  }

  /** The number of children. O(1). */
  childCount(): number {
    return this.#editor.store.count(this.#locate());
  }

  /** This node's place among its parent's children, from 0. The root's is 0. O(√k). */
  index(): number {
    return this.#editor.store.index(this.#locate());
  }

  /** The number of ancestors: 0 for the root, 1 at the top level. O(depth). */
  depth(): number {
    let depth = 0;
    for (let at = this.#locate(); at; at = this.#editor.store.parent(at)) depth++;
    return depth;
  }

  /** Whether `other` is this node or lies below it. O(depth). */
  contains(other: NodeRef<T>): boolean {
    return this.#editor.store.contains(this.#locate(), this.#resolve(other));
  }

  /**
   * Walks this node and its subtree lazily, depth-first by default. O(1) a node, amortised.
   *
   * @throws {@link TreeError} `invalid_operation` from the iterator, once the tree's structure
   * has changed. Setting data is fine.
   */
  traverse(order?: TraversalOrder): IterableIterator<TreeNode<T>> {
    return new Traversal(this.#editor.store, this.#locate(), order);
  }

  /** {@link traverse}, depth-first. */
  [Symbol.iterator](): IterableIterator<TreeNode<T>> {
    return this.traverse();
  }

  /**
   * Moves this subtree under `parent` (`null` is the root), so that it ends up at `index`: clamped,
   * and last if left out. For a drop position use {@link Tree.moveToGap}. O(depth + √k).
   *
   * @throws {@link TreeError} `invalid_operation` on the root, or into this node's own subtree.
   */
  moveTo(parent: NodeRef<T> | null, index?: number): this {
    this.#editor.moveTo(this.#locate(), this.#resolve(parent), index);
    return this;
  }

  /**
   * Moves this subtree to just before `other`, under that node's parent. O(depth + √k).
   *
   * @example
   * // children: a b c
   * a.moveBefore(c); // b a c
   * @throws {@link TreeError} `invalid_operation` if `other` is the root or in this subtree.
   */
  moveBefore(other: NodeRef<T>): this {
    this.#editor.moveBeside(this.#locate(), this.#resolve(other), false);
    return this;
  }

  /**
   * Moves this subtree to just after `other`, under that node's parent. O(depth + √k).
   *
   * @throws {@link TreeError} `invalid_operation` if `other` is the root or in this subtree.
   */
  moveAfter(other: NodeRef<T>): this {
    this.#editor.moveBeside(this.#locate(), this.#resolve(other), true);
    return this;
  }

  /**
   * Moves this node so that it ends up at `index` among its siblings. O(√k).
   *
   * @example
   * // children: a b c
   * a.reposition(1); // b a c
   * @throws {@link TreeError} `invalid_operation` on the root.
   */
  reposition(index: number): this {
    return this.moveTo(this.parent() ?? null, index ?? null);
  }

  /**
   * Deletes this node. `"refuse"`, the default, takes only a leaf; `"cascade"` takes the subtree;
   * `"reattach"` appends the children to the parent's. O(√k) for each node moved or removed.
   *
   * @throws {@link TreeError} `has_children` when refused; `invalid_operation` on the root.
   */
  delete(strategy?: DeleteStrategy, options?: DeleteOptions): void {
    this.#editor.delete(this.#locate(), strategy, options?.inPlace);
  }

  /**
   * This subtree as frozen nested objects: the same object until something in it changes.
   * O(subtree) at first; after an edit, the children of each node on the path to it.
   */
  snapshot(): Snapshot<T> {
    return this.#editor.snapshots.take(this.#locate());
  }

  /**
   * Hears each event that touches this node or anything below it, moves in and out too. It goes
   * on through a delete and a return of the ID. While any is active, an event costs O(depth) more.
   *
   * @returns The function that unsubscribes.
   */
  onChange(listener: Listener<T>): () => void {
    this.#locate();
    return this.#editor.journal.listeners.add(this.#id, listener);
  }

  /** A delete frees or renumbers slots, so the last known one is only a hint. */
  #locate(): Slot {
    const { store } = this.#editor;
    if (store.nodes[this.#slot] !== this) this.#slot = store.find(this.#id);
    return this.#slot;
  }

  #resolve(node: NodeRef<T> | null): Slot {
    return TreeNode.resolve(this.#editor, node);
  }

  #nodeIfAny(slot: Slot): TreeNode<T> | undefined {
    return slot ? this.#editor.store.node(slot) : undefined;
  }

  #nodes(slots: Slot[]): TreeNode<T>[] {
    return slots.map((slot) => this.#editor.store.node(slot));
  }
}
