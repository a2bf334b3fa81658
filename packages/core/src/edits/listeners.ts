import type { Store } from "../shape/store";
import { checkFunction } from "../values/arguments";
import { type NodeId, ROOT } from "../values/ids";
import type { Change } from "../values/ops";
import { touchedBy, touchedSubtrees } from "../values/touched";

/** What one transaction, or one lone call, did. */
export interface ChangeEvent<T = unknown> {
  /** The changes in the order they happened. Never empty. */
  readonly changes: readonly Change<T>[];
  /** The `origin` given to the outermost transaction, if any. */
  readonly origin: unknown;
}

/** Called synchronously after a commit, when the tree is consistent. */
export type Listener<T = unknown> = (event: ChangeEvent<T>) => void;

/** Who listens to which subtree. */
export class Listeners<T> {
  /** By ID, not by slot: a subscription outlives a delete, and hears the node come back. */
  readonly #byId = new Map<NodeId, Set<Listener<T>>>();
  readonly #store: Store<T>;

  constructor(store: Store<T>) {
    this.#store = store;
  }

  isEmpty(): boolean {
    return this.#byId.size === 0;
  }

  add(id: NodeId, listener: Listener<T>): () => void {
    checkFunction(listener);
    const group = this.#byId.get(id) ?? new Set();
    // A wrapper lets one function subscribe twice, and keeps a queued event from one that has left.
    const subscription: Listener<T> = (event) => {
      if (group.has(subscription)) listener(event);
    };
    this.#byId.set(id, group.add(subscription));
    return () => {
      if (group.delete(subscription) && group.size === 0) this.#byId.delete(id);
    };
  }

  /** Queues a call for each listener that an event concerns. The tree must be as that event left it. */
  enqueue(event: ChangeEvent<T>, queue: (() => void)[]): void {
    for (const id of this.#concerned(event.changes)) {
      for (const subscription of this.#byId.get(id) ?? []) queue.push(() => subscription(event));
    }
  }

  #concerned(changes: readonly Change<T>[]): Iterable<NodeId> {
    const isOnlyRootHeard = this.#byId.size === (this.#byId.has(ROOT) ? 1 : 0);
    if (isOnlyRootHeard) return [ROOT];
    const store = this.#store;
    const parentOf = (id: NodeId) => store.id(store.parent(store.slots.get(id) ?? 0));
    return touchedSubtrees(touchedBy(changes), parentOf);
  }
}
