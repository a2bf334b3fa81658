import { TreeError } from "./errors";
import type { Slot } from "./links";
import { END, type Step, stepFor, type TraversalOrder } from "./orders";
import type { Store } from "./store";
import type { TreeNode } from "./tree-node";

/** A lazy walk over a subtree. A class, since engines inline its `next` but not a generator's. */
export class Traversal<T> implements IterableIterator<TreeNode<T>> {
  readonly #store: Store<T>;
  readonly #top: Slot;
  readonly #step: Step;
  readonly #version: number;
  #slot = END;
  #done = false;

  constructor(store: Store<T>, top: Slot, order?: TraversalOrder) {
    this.#store = store;
    this.#top = top;
    this.#step = stepFor(order);
    this.#version = store.version;
  }

  next(): IteratorResult<TreeNode<T>> {
    const store = this.#store;
    if (!this.#done) {
      if (store.version !== this.#version) {
        throw new TreeError(
          "invalid_operation",
          "The tree changed during a traversal. Use descendants() to edit.",
        );
      }
      this.#slot = this.#step(store, this.#top, this.#slot);
      this.#done = this.#slot === END;
    }
    // One literal for both outcomes lets the engine skip allocating it.
    const done = this.#done;
    return { done, value: done ? undefined : store.node(this.#slot) } as IteratorResult<
      TreeNode<T>
    >;
  }

  [Symbol.iterator](): this {
    return this;
  }
}
