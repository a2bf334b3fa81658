import type { Slot } from "./slot";

/** Some hundreds of siblings, in order. */
type Run = Slot[];

/**
 * Converts between a child and its index under a tree's wide parents, in O(√k) for k children.
 *
 * The children are cut into runs, so an edit shifts one run, and an index adds up run lengths.
 * Both are scans of dense memory: up to a million children, that keeps pace with a balanced
 * tree's O(log k) cache misses.
 */
export class Ranks {
  /** The runs of each parent that has been asked for an index. */
  readonly #byParent = new Map<Slot, Run[]>();
  readonly #runOf: Run[] = [];
  readonly #shape: { children(parent: Slot): Slot[] };

  constructor(shape: { children(parent: Slot): Slot[] }) {
    this.#shape = shape;
  }

  /** Ranks `slot` before `next`, or last, if its parent is ranked. */
  attach(slot: Slot, parent: Slot, next: Slot): void {
    const runs = this.#runsIfRanked(parent);
    if (!runs) return;
    const run = (next ? this.#runOf[next] : runs.at(-1)) as Run;
    run.splice(next ? run.indexOf(next) : run.length, 0, slot);
    this.#runOf[slot] = run;
    if (run.length > 128 + 2 * runs.length) {
      this.#add(runs, run.splice(run.length / 2), runs.indexOf(run) + 1);
    }
  }

  detach(slot: Slot, parent: Slot): void {
    const runs = this.#runsIfRanked(parent);
    if (!runs) return;
    const run = this.#runOf[slot] as Run;
    run.splice(run.indexOf(slot), 1);
    if (!run.length && runs.length > 1) runs.splice(runs.indexOf(run), 1);
  }

  reset(parent: Slot): void {
    if (this.#runsIfRanked(parent)) this.#byParent.delete(parent);
  }

  index(slot: Slot, parent: Slot): number {
    const runs = this.#runs(parent);
    const own = this.#runOf[slot] as Run;
    let index = own.indexOf(slot);
    for (const run of runs) {
      if (run === own) break;
      index += run.length;
    }
    return index;
  }

  childAt(parent: Slot, index: number): Slot {
    let rest = index;
    for (const run of this.#runs(parent)) {
      if (rest < run.length) return run[rest] as Slot;
      rest -= run.length;
    }
    return 0;
  }

  /** Most trees rank no parent, and need not pay for the look-up. */
  #runsIfRanked(parent: Slot): Run[] | undefined {
    return this.#byParent.size === 0 ? undefined : this.#byParent.get(parent);
  }

  #runs(parent: Slot): Run[] {
    let runs = this.#byParent.get(parent);
    if (!runs) {
      runs = [];
      this.#byParent.set(parent, runs);
      const children = this.#shape.children(parent);
      const length = Math.ceil(Math.sqrt(children.length) + 64);
      for (let at = 0; at < children.length; at += length) {
        this.#add(runs, children.slice(at, at + length), runs.length);
      }
    }
    return runs;
  }

  /** Puts a run at `at` among the runs. */
  #add(runs: Run[], run: Run, at: number): void {
    runs.splice(at, 0, run);
    for (const slot of run) this.#runOf[slot] = run;
  }
}
