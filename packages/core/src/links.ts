import { Ranks } from "./ranks";

/**
 * A node's number inside one tree. Slot 0 is the root. The root is nobody's child or sibling, so
 * as one of those 0 means "none".
 */
export type Slot = number;

/** A slot's cells. An enum, since its members compile to literals and module constants don't. */
const enum Cell {
  Parent,
  First,
  Next,
  /** The previous sibling; for a first child, the last one. */
  Back,
  Count,
  Width,
}

const newCells = (): Int32Array[] => Array.from({ length: Cell.Width }, () => new Int32Array(8));

/** Up to this many steps along the siblings cost less than ranking them. */
const NEAR = 24;

/**
 * The shape of a tree: each parent's children as a doubly linked list. It checks nothing.
 *
 * The links are numbers in typed arrays, one for each cell, so a climb or a walk stays in the
 * processor's cache and the garbage collector has nothing to trace. An edit next to a known sibling needs no index,
 * so a parent's children are ranked only once an index far from both ends is asked for.
 */
export class Links {
  /** Names the current shape, for traversals to notice a change. */
  version = 0;

  #lastVersion = 0;
  #cells = newCells();
  #ranks = new Map<Slot, Ranks>();
  #runOf: Slot[][] = [];

  wipe(): void {
    this.#cells = newCells();
    this.#ranks = new Map<Slot, Ranks>();
    this.#runOf = [];
  }

  /** Makes `slot` an unattached leaf. */
  reset(slot: Slot): void {
    if (slot === this.#cells[0]?.length) {
      // It reads no `slot`: a captured variable would be allocated on every call.
      this.#cells = this.#cells.map((old) => {
        const cells = new Int32Array(old.length * 2);
        cells.set(old);
        return cells;
      });
    }
    this.#set(slot, Cell.First, 0);
    this.#set(slot, Cell.Count, 0);
    if (this.#ranks.size) this.#ranks.delete(slot);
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
    const back = this.#get(slot, Cell.Back);
    return this.next(back) && back;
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
    let at = other;
    if (this.first(slot)) while (at && at !== slot) at = this.parent(at);
    return at === slot;
  }

  index(slot: Slot): number {
    if (!this.previous(slot)) return 0;
    const parent = this.parent(slot);
    let index = this.count(parent) - 1;
    if (index > NEAR && this.next(slot)) return this.#rank(parent).index(slot);
    for (let at = this.next(slot); at; at = this.next(at)) index--;
    return index;
  }

  /** The child at `index`, which must not be negative. */
  childAt(parent: Slot, index: number): Slot {
    if (index >= this.count(parent)) return 0;
    if (index > NEAR) return this.#rank(parent).childAt(index);
    let at = this.first(parent);
    for (let step = 0; step < index; step++) at = this.next(at);
    return at;
  }

  /** Links an unattached `slot` under `parent`: before its child `next`, or last. */
  attach(slot: Slot, parent: Slot, next: Slot): void {
    const first = this.first(parent);
    const back = first ? this.#get(next || first, Cell.Back) : slot;
    this.#set(slot, Cell.Parent, parent);
    this.#set(slot, Cell.Next, next);
    this.#set(slot, Cell.Back, back);
    this.#set(next || first || slot, Cell.Back, slot);
    if (next === first) this.#set(parent, Cell.First, slot);
    else this.#set(back, Cell.Next, slot);
    this.#set(parent, Cell.Count, this.count(parent) + 1);
    this.version = ++this.#lastVersion;
    if (this.#ranks.size) this.#ranks.get(parent)?.insert(slot, next);
  }

  /** Unlinks `slot` from its parent. Its own subtree stays with it. */
  detach(slot: Slot): void {
    const parent = this.parent(slot);
    const first = this.first(parent);
    const next = this.next(slot);
    const back = this.#get(slot, Cell.Back);
    if (slot === first) this.#set(parent, Cell.First, next);
    else this.#set(back, Cell.Next, next);
    this.#set(next || first, Cell.Back, back);
    this.#set(parent, Cell.Count, this.count(parent) - 1);
    this.version = ++this.#lastVersion;
    if (this.#ranks.size) this.#ranks.get(parent)?.remove(slot);
  }

  move(slot: Slot, parent: Slot, next: Slot): void {
    this.detach(slot);
    this.attach(slot, parent, next);
  }

  #rank(parent: Slot): Ranks {
    let ranks = this.#ranks.get(parent);
    if (!ranks) {
      ranks = new Ranks(this.children(parent), this.#runOf);
      this.#ranks.set(parent, ranks);
    }
    return ranks;
  }

  #get(slot: Slot, cell: Cell): number {
    return (this.#cells[cell] as Int32Array)[slot] as number;
  }

  #set(slot: Slot, cell: Cell, value: number): void {
    (this.#cells[cell] as Int32Array)[slot] = value;
  }
}
