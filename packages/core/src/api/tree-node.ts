import type { Listener } from "../edits/listeners";
import type { Snapshot } from "../edits/snapshots";
import { subtree, type TraversalOrder } from "../shape/orders";
import type { Slot } from "../shape/slot";
import { checkFunction, checkIndex, expected } from "../values/arguments";
import type { Data, DataInput, Immutable } from "../values/data";
import { show, TreeError } from "../values/errors";
import { type NodeId, ROOT } from "../values/ids";
import type { DeleteStrategy, NodeRecord } from "../values/ops";
import { INSPECT, outline } from "./inspect";
import type { Owner } from "./owner";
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
  /**
   * This and `owner` are enumerable, so that deep equality tells nodes apart. `null` for the root.
   * @internal
   */
  readonly nodeId: string | null;
  /** @internal */
  readonly owner: Owner<T>;
  /** Where this node was last seen. Read it through `#locate`. */
  #slot: Slot;

  /** Only a tree makes nodes: use {@link createChild}. */
  constructor(editor: never, id: never, slot: never);
  /** @internal */
  constructor(owner: Owner<T>, id: string | null, slot: Slot);
  constructor(owner: Owner<T>, id: string | null, slot: Slot) {
    this.nodeId = id;
    this.owner = owner;
    this.#slot = slot;
  }

  /**
   * The slot of a node, an ID, or `null` for the root.
   * @internal
   */
  static resolve<T>(owner: Owner<T>, node: NodeRef<T> | null): Slot {
    if (!(node instanceof TreeNode)) return owner.store.find(node);
    if (node.owner === owner) return node.#locate();
    throw new TreeError("invalid_operation", `${show(node.id())} is in another tree. Use its ID.`);
  }

  /** This node's ID: {@link ROOT} for the root, else a string. O(1). */
  id(): NodeId {
    return this.nodeId ?? ROOT;
  }

  /**
   * This node's ID, as a `string`. O(1).
   *
   * @throws {@link TreeError} `invalid_operation` on the root.
   */
  stringId(): string {
    return this.isRoot() ? rootLacks("ID") : (this.nodeId as string);
  }

  /**
   * The parent's ID as JSON has it: `null` at the top level. O(1).
   *
   * @throws {@link TreeError} `invalid_operation` on the root.
   */
  parentId(): string | null {
    return this.isRoot() ? rootLacks("parent") : this.owner.store.parentId(this.#locate());
  }

  /** The tree that this node belongs, or belonged, to. O(1). */
  tree(): Tree<T> {
    return this.owner.tree;
  }

  /** The root of this node's tree. O(1). */
  root(): TreeNode<T> {
    this.#locate();
    return this.owner.node(0);
  }

  /** Whether the tree has a node with this ID now. O(1). */
  exists(): boolean {
    return this.owner.store.slots.has(this.id());
  }

  /** Whether this is the root. O(1). */
  isRoot(): boolean {
    return this.#locate() === 0;
  }

  /** Whether this node has no children. O(1). */
  isLeaf(): boolean {
    return this.childCount() === 0;
  }

  /** This node's data: don't mutate it. `null` until set, and for the root. O(1). */
  getData(): Data<T> {
    return this.owner.store.data[this.#locate()] as Data<T>;
  }

  /**
   * {@link getData}, as a `T`. It is `null` only if the tree's schema allows that. O(1).
   *
   * @example
   * task.setData({ ...task.data(), done: true });
   * @throws {@link TreeError} `invalid_operation` on the root; `invalid_data` if the data is `null`
   * in a tree without a schema.
   */
  data<U>(this: TreeNode<U>): Immutable<U> {
    // With `T` in the place of `U`, a `Tree<Item>` would no longer be a `Tree`.
    if (this.isRoot()) rootLacks("data");
    const data = this.getData();
    if (data !== null || this.owner.editor.options.schema) return data as Immutable<U>;
    const message = `${show(this.id())} has no data. Use getData() to allow null.`;
    throw new TreeError("invalid_data", message);
  }

  /**
   * Replaces this node's data, which is kept by reference unless the tree freezes. O(its size).
   *
   * @throws {@link TreeError} `invalid_data` unless it is JSON that fits the tree's schema;
   * `invalid_operation` on the root.
   */
  setData(data: DataInput<T>): this {
    this.owner.editor.set(this.#locate(), data);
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
    const { owner } = this;
    const hasOptions = typeof options === "object" && options !== null;
    if (hasOptions) checkCreateOptions(options);
    const index = hasOptions ? options.index : options;
    const data = hasOptions ? options.data : undefined;
    return owner.editor.create(id, this.#locate(), index, data, owner) as TreeNode<T>;
  }

  /** The parent, or `undefined` for the root. O(1). */
  parent(): TreeNode<T> | undefined {
    const slot = this.#locate();
    return slot ? this.owner.node(this.owner.store.parent(slot)) : undefined;
  }

  /** The sibling after this node, if any. O(1). */
  nextSibling(): TreeNode<T> | undefined {
    return this.#nodeIfAny(this.owner.store.next(this.#locate()));
  }

  /** The sibling before this node, if any. O(1). */
  previousSibling(): TreeNode<T> | undefined {
    return this.#nodeIfAny(this.owner.store.previous(this.#locate()));
  }

  /** The child at `index`, or `undefined` if that is out of range. O(√k). */
  childAt(index: number): TreeNode<T> | undefined {
    const slot = this.#locate();
    checkIndex(index);
    return index < 0 ? undefined : this.#nodeIfAny(this.owner.store.childAt(slot, index));
  }

  /** The children in order, as a new array. O(children). */
  children(): TreeNode<T>[] {
    return this.#nodes(this.owner.store.children(this.#locate()));
  }

  /** The parent's other children in order, as a new array. The root has none. O(k). */
  siblings(): TreeNode<T>[] {
    return (this.parent()?.children() ?? []).filter((node) => node.id() !== this.id());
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
    return this.#nodes(subtree(this.owner.store, top, order).filter((at) => at !== top));
  }

  /** {@link descendants}, as atuin-stand spells it. */
  descendents(order?: TraversalOrder): TreeNode<T>[] {
    return this.descendants(order);
  }

  /** The number of children. O(1). */
  childCount(): number {
    return this.owner.store.count(this.#locate());
  }

  /** This node's place among its parent's children, from 0. The root's is 0. O(√k). */
  index(): number {
    return this.owner.store.index(this.#locate());
  }

  /** The number of ancestors: 0 for the root, 1 at the top level. O(depth). */
  depth(): number {
    let depth = 0;
    for (let at = this.#locate(); at; at = this.owner.store.parent(at)) depth++;
    return depth;
  }

  /** Whether `other` is this node or lies below it. O(depth). */
  contains(other: NodeRef<T>): boolean {
    return this.owner.store.contains(this.#locate(), this.#resolve(other));
  }

  /**
   * Walks this node and its subtree lazily, depth-first by default. O(1) a node, amortised.
   *
   * @throws {@link TreeError} `invalid_operation` from the iterator, once the tree's structure
   * has changed. Setting data is fine.
   */
  traverse(order?: TraversalOrder): IterableIterator<TreeNode<T>> {
    return new Traversal(this.owner, this.#locate(), order);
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
    this.owner.editor.moveTo(this.#locate(), this.#resolve(parent), index);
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
    this.owner.editor.moveBeside(this.#locate(), this.#resolve(other), false);
    return this;
  }

  /**
   * Moves this subtree to just after `other`, under that node's parent. O(depth + √k).
   *
   * @throws {@link TreeError} `invalid_operation` if `other` is the root or in this subtree.
   */
  moveAfter(other: NodeRef<T>): this {
    this.owner.editor.moveBeside(this.#locate(), this.#resolve(other), true);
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
    const parent = this.parent() ?? null;
    checkIndex(index);
    return this.moveTo(parent, index);
  }

  /**
   * Deletes this node. `"refuse"`, the default, takes only a leaf; `"cascade"` takes the subtree;
   * `"reattach"` appends the children to the parent's. O(√k) for each node moved or removed.
   *
   * @throws {@link TreeError} `has_children` when refused; `invalid_operation` on the root.
   */
  delete(strategy?: DeleteStrategy, options?: DeleteOptions): void {
    this.owner.editor.delete(this.#locate(), strategy, options?.inPlace);
  }

  /**
   * This subtree as frozen nested objects: the same object until something in it changes.
   * O(subtree) at first; after an edit, the children of each node on the path to it.
   */
  snapshot(): Snapshot<T> {
    return this.owner.editor.snapshots.take(this.#locate());
  }

  /**
   * Hears each event that touches this node or anything below it, moves in and out too. It goes
   * on through a delete and a return of the ID. While any is active, an event costs O(depth) more.
   *
   * @returns The function that unsubscribes.
   */
  onChange(listener: Listener<T>): () => void {
    this.#locate();
    return this.owner.editor.journal.listeners.add(this.id(), listener);
  }

  /**
   * This node's record. The root gives only `id`. So does a deleted node to `JSON.stringify`, which
   * passes a `key`: state that still holds one must be fit to log. O(√k).
   */
  toJSON(key?: string): NodeRecord<T> | Record<"id", string | null> {
    const id = this.nodeId;
    const isBeingWritten = typeof key === "string";
    if (id === null || (isBeingWritten && !this.exists())) return { id };
    return { id, parent: this.parentId(), data: this.getData(), index: this.index() };
  }

  /**
   * Vue leaves an object with a tag of its own unwrapped. A proxy could not reach private fields.
   * @internal
   */
  get [Symbol.toStringTag](): string {
    return "TreeNode";
  }

  /** @internal */
  [INSPECT](): string {
    return `TreeNode ${this.exists() ? outline(this) : `${show(this.id())} deleted`}`;
  }

  /** A delete frees or renumbers slots, so the last known one is only a hint. */
  #locate(): Slot {
    const { store } = this.owner;
    if (store.handles[this.#slot] !== this) this.#slot = store.find(this.nodeId);
    return this.#slot;
  }

  #resolve(node: NodeRef<T> | null): Slot {
    return TreeNode.resolve(this.owner, node);
  }

  #nodeIfAny(slot: Slot): TreeNode<T> | undefined {
    return slot ? this.owner.node(slot) : undefined;
  }

  #nodes(slots: Slot[]): TreeNode<T>[] {
    return slots.map((slot) => this.owner.node(slot));
  }
}

function rootLacks(what: string): never {
  throw new TreeError("invalid_operation", `The root has no ${what}. Check isRoot() first.`);
}

/** Refuses data that was passed in place of the options, which would be lost. */
function checkCreateOptions(options: object): void {
  if ("data" in options || "index" in options || !Object.keys(options).length) return;
  expected("the options index and data (to give data, pass { data })", options);
}
