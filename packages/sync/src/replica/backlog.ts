import type { Entry } from "../protocol/messages";
import type { View } from "./view";

/** With up to this many changes pending, entries are taken as they come. */
const FEW = 100;
/** Beyond that, how many pending changes may be landed again for each change that has come. */
const RATE = 4;

/**
 * Entries that have come, but are not taken yet. A rebase costs all that is pending, so one for each
 * entry would be quadratic. This waits until enough have gathered to pay for it.
 */
export class Backlog<T> {
  readonly #view: View<T>;
  #entries: Entry<T>[] = [];
  #weight = 0;
  /** The latest seq among them, for each run. */
  readonly #lastOfRun = new Map<string, number>();
  /** How many of the oldest pending proposals they end. */
  #answers = 0;

  constructor(view: View<T>) {
    this.#view = view;
  }

  isEmpty(): boolean {
    return this.#entries.length === 0;
  }

  /** The version of the last entry that has come. */
  version(): number {
    return (this.#entries.at(-1) ?? this.#view.at)?.version ?? 0;
  }

  add(entry: Entry<T>): void {
    if (this.isEmpty() && this.#view.takeIfForeseen(entry)) return;
    this.#entries.push(entry);
    if (entry.run !== undefined) this.#lastOfRun.set(entry.run, entry.seq ?? 0);
    // Counting the proposals that end means that once all do, nothing waits.
    let answered = 0;
    let next = this.#view.pending.at(this.#answers);
    while (next && next.seq <= (this.#lastOfRun.get(next.run) ?? 0)) {
      answered += next.changes.length;
      next = this.#view.pending.at(++this.#answers);
    }
    this.#weight += Math.max(entry.ops.length, answered, 1);
  }

  isDue(): boolean {
    return this.#view.weight <= FEW + RATE * this.#weight;
  }

  /** Takes them all. If they don't apply, it throws, and they are gone. */
  drain(): void {
    const entries = this.#entries;
    this.#entries = [];
    this.#weight = 0;
    this.#answers = 0;
    this.#lastOfRun.clear();
    if (entries.length > 0) this.#view.takeEntries(entries);
  }
}
