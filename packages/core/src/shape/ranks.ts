import type { Slot } from "./slot";

/** About √k of k siblings, in order. */
type Run = Slot[];

/** What ranking needs to know of a tree. */
interface Shape {
  count(parent: Slot): number;
  first(parent: Slot): Slot;
  next(slot: Slot): Slot;
}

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
  readonly #shape: Shape;

  constructor(shape: Shape) {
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
      const half = run.splice(run.length / 2);
      runs.splice(runs.indexOf(run) + 1, 0, half);
      for (const moved of half) this.#runOf[moved] = half;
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
    const ranked = this.#byParent.get(parent);
    if (ranked) return ranked;

    const shape = this.#shape;
    // Letting it grow a slot at a time would take as long as all the rest.
    this.#runOf.length ||= shape.count(parent) + 1;
    let run: Run = [];
    const runs = [run];
    for (let slot = shape.first(parent); slot; slot = shape.next(slot)) {
      if (run.length ** 2 > shape.count(parent)) {
        run = [];
        runs.push(run);
      }
      run.push(slot);
      this.#runOf[slot] = run;
    }
    this.#byParent.set(parent, runs);
    return runs;
  }
}
