import type { Tree } from "@copse/core";

/**
 * Lets a hub or a replica do one thing at a time, on a settled tree. A message may come in the
 * middle of an edit, or of handling another, where the transport is a plain function call.
 */
export class Turns {
  readonly #tree: Pick<Tree, "whenSettled">;
  #queue: (() => void)[] = [];
  #errors: unknown[] = [];

  constructor(tree: Pick<Tree, "whenSettled">) {
    this.#tree = tree;
  }

  /** Runs `task` now if it can, and else as soon as it can. */
  take(task: () => void): void {
    const isFirst = this.#queue.push(task) === 1;
    if (isFirst) this.#tree.whenSettled(() => this.#runAll());
  }

  /** Keeps an error of the application's, to throw once all turns are done and the state is whole. */
  throwLater(error: unknown): void {
    this.#errors.push(error);
  }

  /** Runs the application's code within a turn. */
  guard(run: () => void): void {
    try {
      run();
    } catch (error) {
      this.throwLater(error);
    }
  }

  #runAll(): void {
    // An array's iterator also visits what is added on the way.
    for (const task of this.#queue) this.guard(task);
    this.#queue = [];
    const errors = this.#errors;
    this.#errors = [];
    if (errors.length > 0) throw errors[0];
  }
}
