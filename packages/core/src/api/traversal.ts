import { END, type Step, stepFor, type TraversalOrder } from "../shape/orders";
import type { Slot } from "../shape/slot";
import { TreeError } from "../values/errors";
import type { Owner } from "./owner";
import type { TreeNode } from "./tree-node";

/** A lazy walk over a subtree. A class, since engines inline its `next` but not a generator's. */
export class Traversal<T> implements IterableIterator<TreeNode<T>> {
  readonly #owner: Owner<T>;
  readonly #top: Slot;
  readonly #step: Step;
  readonly #version: number;
  #slot = END;
  #done = false;

  constructor(owner: Owner<T>, top: Slot, order?: TraversalOrder) {
    this.#owner = owner;
    this.#top = top;
    this.#step = stepFor(order);
    this.#version = owner.store.version;
  }

  next(): IteratorResult<TreeNode<T>> {
    const { store } = this.#owner;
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
    const value = done ? undefined : this.#owner.node(this.#slot);
    return { done, value } as IteratorResult<TreeNode<T>>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}
