import { Ranks } from "./ranks";

/**
 * A node's number inside one tree. Slot 0 is the root. The root is nobody's child or sibling, so
 * as one of those 0 means "none".
 */
export type Slot = number;

/** Up to this many steps along the siblings cost less than ranking them. */
const NEAR = 24;

/**
 * The shape of a tree: each parent's children as a doubly linked list. It checks nothing.
 *
 * The links are numbers in typed arrays, so a climb or a walk stays in the processor's cache and the
 * garbage collector has nothing to trace. An edit next to a known sibling needs no index, so a
 * parent's children are ranked only once an index far from both ends is asked for.
 */
export class Links {
  /** Names the current shape, for traversals to notice a change. */
  version = 0;

  #lastVersion = 0;
  // A field each: a list of them would change its hidden shape as it grew, and undo optimised code.
  #parents = new Int32Array(8);
  #firsts = new Int32Array(8);
  #nexts = new Int32Array(8);
  /** The previous sibling; for a first child, the last one. */
  #backs = new Int32Array(8);
  #counts = new Int32Array(8);
  #ranks = new Ranks(this);

  wipe(): void {
    this.#resize(8);
    this.reset(0);
    this.#ranks = new Ranks(this);
  }

  /** Makes `slot` an unattached leaf. */
  reset(slot: Slot): void {
    if (slot === this.#parents.length) this.#resize(2 * slot);
    this.#firsts[slot] = 0;
    this.#counts[slot] = 0;
    this.#ranks.reset(slot);
  }

  parent(slot: Slot): Slot {
    return this.#parents[slot] as Slot;
  }

  first(parent: Slot): Slot {
    return this.#firsts[parent] as Slot;
  }

  next(slot: Slot): Slot {
    return this.#nexts[slot] as Slot;
  }

  previous(slot: Slot): Slot {
    const back = this.#backs[slot] as Slot;
    return this.next(back) && back;
  }

  count(parent: Slot): number {
    return this.#counts[parent] as number;
  }

  children(parent: Slot): Slot[] {
    const children: Slot[] = [];
    for (let at = this.first(parent); at; at = this.next(at)) children.push(at);
    return children;
  }

  /** Whether `other` is `slot` or lies below it. */
  contains(slot: Slot, other: Slot): boolean {
    let at = other;
    if (this.first(slot)) while (at && at !== slot) at = this.parent(at);
    return at === slot;
  }

  index(slot: Slot): number {
    if (!this.previous(slot)) return 0;
    const parent = this.parent(slot);
    let index = this.count(parent) - 1;
    if (index > NEAR && this.next(slot)) return this.#ranks.index(slot, parent);
    for (let at = this.next(slot); at; at = this.next(at)) index--;
    return index;
  }

  /** The child at `index`, which must not be negative. */
  childAt(parent: Slot, index: number): Slot {
    if (index >= this.count(parent)) return 0;
    if (index > NEAR) return this.#ranks.childAt(parent, index);
    let at = this.first(parent);
    for (let step = 0; step < index; step++) at = this.next(at);
    return at;
  }

  /** Links an unattached `slot` under `parent`: before its child `next`, or last. */
  attach(slot: Slot, parent: Slot, next: Slot): void {
    const first = this.first(parent);
    const back = first ? (this.#backs[next || first] as Slot) : slot;
    this.#parents[slot] = parent;
    this.#nexts[slot] = next;
    this.#backs[slot] = back;
    this.#backs[next || first || slot] = slot;
    if (next === first) this.#firsts[parent] = slot;
    else this.#nexts[back] = slot;
    this.#counts[parent] = this.count(parent) + 1;
    this.version = ++this.#lastVersion;
    this.#ranks.attach(slot, parent, next);
  }

  /** Unlinks `slot` from its parent. Its own subtree stays with it. */
  detach(slot: Slot): void {
    const parent = this.parent(slot);
    const first = this.first(parent);
    const next = this.next(slot);
    const back = this.#backs[slot] as Slot;
    if (slot === first) this.#firsts[parent] = next;
    else this.#nexts[back] = next;
    this.#backs[next || first] = back;
    this.#counts[parent] = this.count(parent) - 1;
    this.version = ++this.#lastVersion;
    this.#ranks.detach(slot, parent);
  }

  move(slot: Slot, parent: Slot, next: Slot): void {
    this.detach(slot);
    this.attach(slot, parent, next);
  }

  #resize(length: number): void {
    const resized = (old: Int32Array) => {
      const cells = new Int32Array(length);
      cells.set(old.subarray(0, length));
      return cells;
    };
    this.#parents = resized(this.#parents);
    this.#firsts = resized(this.#firsts);
    this.#nexts = resized(this.#nexts);
    this.#backs = resized(this.#backs);
    this.#counts = resized(this.#counts);
  }
}
