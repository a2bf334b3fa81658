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
  readonly #byId = new Map<NodeId, Snapshot<T>>();
  readonly #store: Store<T>;
  readonly #journal: Journal<T>;

  constructor(store: Store<T>, journal: Journal<T>) {
    this.#store = store;
    this.#journal = journal;
  }

  take(top: Slot): Snapshot<T> {
    const store = this.#store;
    const current = (slot: Slot) => this.#byId.get(store.id(slot)) as Snapshot<T, string>;
    const stale = current(top) ? [] : [top];
    // An array's iterator also visits what is added on the way.
    for (const slot of stale) {
      for (const child of store.children(slot)) if (!current(child)) stale.push(child);
    }
    for (const slot of stale.reverse()) {
      const id = store.id(slot);
      const children = Object.freeze(store.children(slot).map(current));
      this.#replace(id, Object.freeze({ id, data: store.data[slot] as Data<T>, children }));
    }
    return current(top);
  }

  /** Forgets the snapshots of `slot` and its ancestors. */
  expire(slot: Slot): void {
    if (this.#byId.size === 0) return;
    const store = this.#store;
    // The root is its own parent, so the climb ends there too.
    for (let at = slot; this.#byId.has(store.id(at)); at = store.parent(at)) {
      this.#replace(store.id(at), undefined);
    }
  }

  /** A rollback brings the old snapshots back, so that a failed edit makes nothing look new. */
  #replace(id: NodeId, snapshot: Snapshot<T> | undefined): void {
    const { undos } = this.#journal;
    const mayRollBack = undos.length > 0;
    if (mayRollBack) undos.push(this.#write.bind(this, id, this.#byId.get(id)));
    this.#write(id, snapshot);
  }

  #write(id: NodeId, snapshot: Snapshot<T> | undefined): void {
    if (snapshot) this.#byId.set(id, snapshot);
    else this.#byId.delete(id);
  }
}
