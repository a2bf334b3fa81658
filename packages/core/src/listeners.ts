import { checkFunction } from "./arguments";
import { type NodeId, ROOT } from "./ids";
import type { Change } from "./ops";
import type { Store } from "./store";

/** What one transaction, or one lone call, did. */
export interface ChangeEvent<T = unknown> {
  /** The changes in the order they happened. Never empty. */
  readonly changes: readonly Change<T>[];
  /** The `origin` given to the outermost transaction, if any. */
  readonly origin: unknown;
}

/** Called synchronously after a commit, when the tree is consistent. */
export type Listener<T = unknown> = (event: ChangeEvent<T>) => void;

/** Who listens to which subtree, and the delivery of events to them in one order. */
export class Listeners<T> {
  /** By ID, not by slot: a subscription outlives a delete, and hears the node come back. */
  readonly byId = new Map<NodeId, Set<Listener<T>>>();
  /** Empty unless listeners are being called. */
  #queue: [Listener<T>, ChangeEvent<T>][] = [];

  add(id: NodeId, listener: Listener<T>): () => void {
    checkFunction(listener);
    const group = this.byId.get(id) ?? new Set();
    // A wrapper lets one function subscribe twice, and keeps a queued event from one that has left.
    const subscription: Listener<T> = (event) => group.has(subscription) && listener(event);
    this.byId.set(id, group.add(subscription));
    return () => {
      if (group.delete(subscription) && !group.size) this.byId.delete(id);
    };
  }

  /** Delivers `event` and gives what listeners threw, or only queues it if a listener caused it. */
  emit(store: Store<T>, event: ChangeEvent<T>): unknown[] | undefined {
    const delivering = this.#queue.length;
    const onlyRoot = this.byId.size === +this.byId.has(ROOT);
    for (const id of onlyRoot ? [ROOT as NodeId] : touched(store, event.changes)) {
      for (const subscription of this.byId.get(id) ?? []) this.#queue.push([subscription, event]);
    }
    if (delivering) return;

    const errors: unknown[] = [];
    for (const [listener, queued] of this.#queue) {
      try {
        listener(queued);
      } catch (error) {
        errors.push(error);
      }
    }
    this.#queue = [];
    return errors;
  }
}

/**
 * The nodes whose subtree `changes` touched. Today's ancestors are enough: a node that stopped
 * being an ancestor along the way lies above the parent that some later change names.
 */
function touched<T>(store: Store<T>, changes: readonly Change<T>[]): Set<NodeId> {
  const ids = new Set<NodeId>([ROOT]);
  for (const change of changes) {
    for (const { id, parent } of change.op === "delete" ? change.removed : []) {
      ids.add(id).add(parent ?? ROOT);
    }
    if (change.op === "move") ids.add(change.from.parent ?? ROOT);
    ids.add(change.id);
  }
  // A set's iterator also visits what is added on the way.
  for (const id of ids) ids.add(store.id(store.parent(store.slots.get(id) ?? 0)));
  return ids;
}
