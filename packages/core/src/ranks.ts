import type { Slot } from "./links";

/** Some hundreds of siblings, in order. */
type Run = Slot[];

/**
 * Converts between a child and its index under one wide parent, in O(√k) for k children.
 *
 * The children are cut into runs, so an edit shifts one run, and an index adds up run lengths.
 * Both are scans of dense memory: up to a million children, that keeps pace with a balanced
 * tree's O(log k) cache misses.
 */
export class Ranks {
  readonly #runs: Run[] = [];
  readonly #runOf: Run[];

  /** `runOf` gives each ranked slot's run. A tree's parents share it, as no slot has two. */
  constructor(children: Slot[], runOf: Run[]) {
    this.#runOf = runOf;
    const length = Math.ceil(Math.sqrt(children.length) + 64);
    for (let at = 0; at < children.length; at += length) {
      this.#add(children.slice(at, at + length), at);
    }
  }

  /** Ranks `slot` before `next`, or last. */
  insert(slot: Slot, next: Slot): void {
    const runs = this.#runs;
    const run = (next ? this.#runOf[next] : runs.at(-1)) as Run;
    run.splice(next ? run.indexOf(next) : run.length, 0, slot);
    this.#runOf[slot] = run;
    if (run.length > 128 + 2 * runs.length)
      this.#add(run.splice(run.length / 2), runs.indexOf(run) + 1);
  }

  remove(slot: Slot): void {
    const runs = this.#runs;
    const run = this.#runOf[slot] as Run;
    run.splice(run.indexOf(slot), 1);
    if (!run.length && runs.length > 1) runs.splice(runs.indexOf(run), 1);
  }

  index(slot: Slot): number {
    const own = this.#runOf[slot] as Run;
    let index = own.indexOf(slot);
    for (const run of this.#runs) {
      if (run === own) break;
      index += run.length;
    }
    return index;
  }

  childAt(index: number): Slot {
    let rest = index;
    for (const run of this.#runs) {
      if (rest < run.length) return run[rest] as Slot;
      rest -= run.length;
    }
    return 0;
  }

  /** Puts a run at `at` among the runs, or last if that is past their end. */
  #add(run: Run, at: number): void {
    this.#runs.splice(at, 0, run);
    for (const slot of run) this.#runOf[slot] = run;
  }
}
