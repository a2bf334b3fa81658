import type { AnchoredChange } from "../../values/anchors";

/** What one undo or redo takes back. */
export interface Step<T = unknown, V = unknown> {
  readonly changes: AnchoredChange<T>[];
  /** How many untracked events had come before it. */
  readonly time: number;
  value: V;
}

/** Adds to a step. Sets of one node in a row, as typing makes, become one. */
export function extend<T>({ changes }: Step<T>, more: readonly AnchoredChange<T>[]): void {
  for (const change of more) {
    const last = changes.at(-1);
    const isRun = last?.op === "set" && change.op === "set" && last.id === change.id;
    // If the data differs, someone else set it in between, and that is not part of this step.
    if (isRun && last.data === change.previous) {
      changes[changes.length - 1] = { ...change, previous: last.previous };
    } else {
      changes.push(change);
    }
  }
}

/** A stack that drops its oldest item when it is full. Everything is O(1), amortised. */
export class BoundedStack<Item> {
  readonly #limit: number;
  #items: (Item | undefined)[] = [];
  /** How many places at the start are vacant. `shift` would move all the others each time. */
  #dropped = 0;

  constructor(limit: number, items: readonly Item[]) {
    this.#limit = limit;
    for (const item of items) this.push(item);
  }

  newest(): Item | undefined {
    return this.#items.at(-1);
  }

  oldest(): Item | undefined {
    return this.#items[this.#dropped];
  }

  all(): Item[] {
    return this.#items.slice(this.#dropped) as Item[];
  }

  push(item: Item): void {
    this.#items.push(item);
    if (this.#items.length - this.#dropped <= this.#limit) return;
    this.#items[this.#dropped++] = undefined;
    if (this.#dropped > this.#limit) {
      this.#items = this.all();
      this.#dropped = 0;
    }
  }

  pop(): void {
    if (this.newest() !== undefined) this.#items.pop();
  }

  clear(): void {
    this.#items.length = 0;
    this.#dropped = 0;
  }
}
