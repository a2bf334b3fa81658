import type { Slot } from "../shape/slot";
import type { Store } from "../shape/store";
import type { Data } from "../values/data";
import type { NodeId } from "../values/ids";
import type { Journal } from "./journal";

/** A frozen picture of a subtree. Snapshots share every part that did not change between them. */
export interface Snapshot<T = unknown, Id extends NodeId = NodeId> {
  /** The node's ID. Only the top of a snapshot can be the root. */
  readonly id: Id;
  /** The node's data, by reference. */
  readonly data: Data<T>;
  /** The snapshots of its children, in order. */
  readonly children: readonly Snapshot<T, string>[];
}

/** The current snapshots of a tree. Where a node has one, so does everything below it. */
export class Snapshots<T> {
  readonly #store: Store<T>;
  readonly #journal: Journal<T>;

  constructor(store: Store<T>, journal: Journal<T>) {
    this.#store = store;
    this.#journal = journal;
  }

  take(top: Slot): Snapshot<T> {
    const store = this.#store;
    const { snapshots } = store;
    // A write far past its end would turn the array into a dictionary, which is slow to read.
    snapshots.length = store.ids.length;
    const stale = snapshots[top] ? [] : [top];
    // An array's iterator also visits what is added on the way.
    for (const slot of stale) {
      for (let at = store.first(slot); at; at = store.next(at)) if (!snapshots[at]) stale.push(at);
    }
    for (const slot of stale.reverse()) {
      const children = new Array(store.count(slot));
      for (let at = store.first(slot), index = 0; at; at = store.next(at)) {
        children[index++] = snapshots[at];
      }
      Object.freeze(children);
      this.#replace(slot, Object.freeze({ id: store.id(slot), data: store.data[slot], children }));
    }
    return snapshots[top] as Snapshot<T>;
  }

  /** Forgets the snapshots of `slot` and its ancestors. */
  expire(slot: Slot): void {
    const store = this.#store;
    // The root is its own parent, so the climb ends there too.
    for (let at = slot; store.snapshots[at]; at = store.parent(at)) this.#replace(at, undefined);
  }

  /** A rollback brings the old snapshots back, so that a failed edit makes nothing look new. */
  #replace(slot: Slot, snapshot: unknown): void {
    const { snapshots } = this.#store;
    const { undos } = this.#journal;
    const old = snapshots[slot];
    const mayRollBack = undos.length > 0;
    if (mayRollBack) undos.push(() => (snapshots[slot] = old));
    snapshots[slot] = snapshot;
  }
}
