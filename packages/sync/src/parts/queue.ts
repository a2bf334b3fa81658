/** A list that loses items at its front in O(1), amortised. `shift` would move all the others. */
export class Queue<Item> {
  #items: Item[];
  #start = 0;

  constructor(items: Item[] = []) {
    this.#items = items;
  }

  size(): number {
    return this.#items.length - this.#start;
  }

  at(index: number): Item | undefined {
    return index < 0 ? undefined : this.#items[this.#start + index];
  }

  from(index: number): Item[] {
    return this.#items.slice(this.#start + index);
  }

  push(item: Item): void {
    this.#items.push(item);
  }

  shift(): Item {
    const item = this.#items[this.#start] as Item;
    // Let go of it, as it may be large.
    this.#items[this.#start++] = undefined as Item;
    if (this.#start > this.size()) {
      this.#items = this.from(0);
      this.#start = 0;
    }
    return item;
  }
}
