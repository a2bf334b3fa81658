import { Ranks } from "./ranks";
import type { Slot } from "./slot";

/** Up to this many steps along the siblings cost less than ranking them. */
const NEAR = 24;

/** The numbers kept for each slot. They lie side by side, so that one cache miss fetches them all. */
enum Cell {
  First,
  Last,
  Count,
  Parent,
  Next,
  Previous,
  PerSlot,
}

/**
 * The shape of a tree: each parent's children as a doubly linked list. It checks nothing.
 *
 * The links are numbers in a typed array, so a climb or a walk stays in the processor's cache and the
 * garbage collector has nothing to trace. An edit next to a known sibling needs no index, so a
 * parent's children are ranked only once an index far from both ends is asked for.
 */
export class Links {
  /** Names the current shape, for traversals to notice a change. */
  version = 0;

  #lastVersion = 0;
  #cells = new Int32Array(8 * Cell.PerSlot);
  #ranks = new Ranks(this);

  /** Once the shape is as it is now again, calling this lets the present traversals go on. */
  versionRestorer(): () => void {
    const { version } = this;
    return () => {
      this.version = version;
    };
  }

  /** Forgets every link. */
  protected wipe(): void {
    this.#cells = new Int32Array(8 * Cell.PerSlot);
    this.#ranks = new Ranks(this);
  }

  /** Makes `slot` an unattached leaf. */
  protected reset(slot: Slot): void {
    const cells = this.#cells;
    if (slot * Cell.PerSlot === cells.length) {
      this.#cells = new Int32Array(2 * cells.length);
      this.#cells.set(cells);
    }
    this.#set(slot, Cell.First, 0);
    this.#set(slot, Cell.Last, 0);
    this.#set(slot, Cell.Count, 0);
    this.#ranks.reset(slot);
  }

  parent(slot: Slot): Slot {
    return this.#get(slot, Cell.Parent);
  }

  first(parent: Slot): Slot {
    return this.#get(parent, Cell.First);
  }

  next(slot: Slot): Slot {
    return this.#get(slot, Cell.Next);
  }

  previous(slot: Slot): Slot {
    return this.#get(slot, Cell.Previous);
  }

  count(parent: Slot): number {
    return this.#get(parent, Cell.Count);
  }

  children(parent: Slot): Slot[] {
    const children: Slot[] = [];
    for (let at = this.first(parent); at; at = this.next(at)) children.push(at);
    return children;
  }

  /** Whether `other` is `slot` or lies below it. */
  contains(slot: Slot, other: Slot): boolean {
    const isLeaf = !this.first(slot);
    if (isLeaf) return other === slot;
    let at = other;
    while (at && at !== slot) at = this.parent(at);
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
    this.#join(parent, next ? this.previous(next) : this.#get(parent, Cell.Last), slot);
    this.#join(parent, slot, next);
    this.#set(slot, Cell.Parent, parent);
    this.#set(parent, Cell.Count, this.count(parent) + 1);
    this.version = ++this.#lastVersion;
    this.#ranks.attach(slot, parent, next);
  }

  /** Unlinks `slot` from its parent. Its own subtree stays with it. */
  detach(slot: Slot): void {
    const parent = this.parent(slot);
    this.#join(parent, this.previous(slot), this.next(slot));
    this.#set(parent, Cell.Count, this.count(parent) - 1);
    this.version = ++this.#lastVersion;
    this.#ranks.detach(slot, parent);
  }

  move(slot: Slot, parent: Slot, next: Slot): void {
    this.detach(slot);
    this.attach(slot, parent, next);
  }

  /** Makes two children of `parent` neighbours. With none on one side, the other is at that end. */
  #join(parent: Slot, previous: Slot, next: Slot): void {
    if (previous) this.#set(previous, Cell.Next, next);
    else this.#set(parent, Cell.First, next);
    if (next) this.#set(next, Cell.Previous, previous);
    else this.#set(parent, Cell.Last, previous);
  }

  #get(slot: Slot, cell: Cell): number {
    return this.#cells[slot * Cell.PerSlot + cell] as number;
  }

  #set(slot: Slot, cell: Cell, value: number): void {
    this.#cells[slot * Cell.PerSlot + cell] = value;
  }
}
