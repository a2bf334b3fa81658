import { subtree } from "../shape/orders";
import type { Slot } from "../shape/slot";
import { Store } from "../shape/store";
import type { Anchors } from "../values/anchors";
import { checkId, checkIndex, expected } from "../values/arguments";
import type { Data } from "../values/data";
import { show, TreeError } from "../values/errors";
import type { DeleteStrategy, NodeRecord, Position } from "../values/ops";
import { admit, type TreeOptions } from "../values/tree-options";
import { Journal } from "./journal";
import { Snapshots } from "./snapshots";

/** Makes what a higher layer keeps with a node. */
export interface HandleMaker {
  node(slot: Slot): unknown;
}

/**
 * The one path of every edit: check it, make it, then record its change and how to take it back.
 * Recording may commit, and so run listeners and renumber slots: it always comes last.
 *
 * The undos are bound functions. A closure would have every call allocate its variables, whether
 * it records or not.
 */
export class Editor<T> {
  readonly store = new Store<T>();
  readonly journal = new Journal(this.store);
  readonly snapshots = new Snapshots(this.store, this.journal);
  readonly options: TreeOptions<T>;

  constructor(options: TreeOptions<T>) {
    this.options = options;
  }

  /** Returns the new node's handle, if asked to have one made: a listener may delete the node. */
  create(
    id: string,
    parent: Slot,
    index?: number,
    given: unknown = null,
    maker?: HandleMaker,
  ): unknown {
    const { store, journal } = this;
    checkId(id);
    const next = this.childFrom(parent, index);
    if (store.slots.has(id)) {
      throw new TreeError("duplicate_id", `Cannot create ${show(id)}: the tree has that ID.`);
    }
    const data = this.#admit(id, given);

    journal.begin();
    const slot = store.add(id, data);
    const handle = maker?.node(slot);
    store.attach(slot, parent, next);
    this.snapshots.expire(parent);
    if (journal.isRecording()) {
      const { parent, index, after, before } = this.#placeOf(slot);
      journal.record(
        { op: "create", id, parent, index, after, before, data },
        store.remove.bind(store, [slot]),
      );
    }
    return handle;
  }

  set(slot: Slot, given: unknown): void {
    const { store, journal } = this;
    const id = this.#idOf(slot, "set data on");
    const data = this.#admit(id, given);
    const previous = store.data[slot] as Data<T>;

    journal.begin();
    store.data[slot] = data;
    this.snapshots.expire(slot);
    if (journal.isRecording()) {
      journal.record({ op: "set", id, data, previous }, () => (store.data[slot] = previous));
    }
  }

  /** Moves `slot` so that it ends up at `index` under `parent`. */
  moveTo(slot: Slot, parent: Slot, index?: number): void {
    const { store } = this;
    let next = this.childFrom(parent, index);
    // Leaving an earlier place under the same parent shifts the later children down by one.
    if (next && store.parent(slot) === parent && store.index(slot) < (index as number)) {
      next = store.next(next);
    }
    this.checkMove(slot, parent);
    this.place(slot, parent, next);
  }

  /** Moves `slot` to just before `other`, or just after it. */
  moveBeside(slot: Slot, other: Slot, after: boolean): void {
    const { store } = this;
    if (other === 0) this.#refuseMove(slot, "next to the root");
    if (other === slot) this.#refuseMove(slot, "next to itself");
    const parent = store.parent(other);
    this.checkMove(slot, parent);
    this.place(slot, parent, after ? store.next(other) : other);
  }

  checkMove(slot: Slot, parent: Slot): void {
    const { store } = this;
    const makesCycle = store.parent(slot) !== parent && store.contains(slot, parent);
    if (slot === 0 || makesCycle) {
      this.#refuseMove(slot, `under ${show(store.ids[parent])}, in its own subtree`);
    }
  }

  /** Makes a checked move: under `parent`, before its child `next` or last. */
  place(slot: Slot, parent: Slot, next: Slot): void {
    const { store, journal } = this;
    const oldParent = store.parent(slot);
    const oldNext = store.next(slot);
    const isThere = parent === oldParent && (next === slot || next === oldNext);
    if (isThere) return;

    journal.begin();
    const from = journal.isRecording() ? this.#placeOf(slot) : undefined;
    store.move(slot, parent, next);
    this.snapshots.expire(oldParent);
    this.snapshots.expire(parent);
    if (from) {
      const { parent, index, after, before } = this.#placeOf(slot);
      journal.record(
        { op: "move", id: store.ids[slot] as string, parent, index, after, before, from },
        store.move.bind(store, slot, oldParent, oldNext),
      );
    }
  }

  delete(slot: Slot, strategy: DeleteStrategy = "refuse", inPlace?: boolean): void {
    const { store } = this;
    if (!["refuse", "cascade", "reattach"].includes(strategy)) {
      expected('"refuse", "cascade" or "reattach"', strategy);
    }
    const id = this.#idOf(slot, "delete");
    const count = store.count(slot);
    if (count === 0 || strategy === "cascade") {
      this.#remove(slot, id, strategy === "cascade");
    } else if (strategy === "reattach") {
      this.journal.transaction(() => {
        for (const child of store.children(slot)) {
          this.place(child, store.parent(slot), inPlace ? slot : 0);
        }
        this.#remove(slot, id, false);
      });
    } else {
      throw new TreeError(
        "has_children",
        `Cannot delete ${show(id)}: it has ${count} ${count === 1 ? "child" : "children"}. ` +
          'Pass "cascade" to delete them too, or "reattach" to keep them.',
      );
    }
  }

  /** The child of `parent` at a user's `index`, once that is checked and clamped. */
  childFrom(parent: Slot, index?: number): Slot {
    if (index === undefined) return 0;
    checkIndex(index);
    return this.store.childAt(parent, Math.max(index, 0));
  }

  #remove(top: Slot, id: string, cascade: boolean): void {
    const { store, journal } = this;
    const slots = subtree(store, top);
    journal.begin();
    for (const slot of slots) this.snapshots.expire(slot);
    if (!journal.isRecording()) {
      store.remove(slots);
      store.shrink();
      return;
    }

    const next = store.next(top);
    const { after, before } = this.#placeOf(top);
    const removed = store.records(top);
    const handles = slots.map((slot) => store.handles[slot]);
    store.remove(slots);
    journal.record(
      cascade
        ? { op: "delete", id, strategy: "cascade", after, before, removed }
        : { op: "delete", id, after, before, removed },
      this.#restore.bind(this, removed, handles, next),
    );
  }

  /** Puts a removed subtree back before `next`, with the very same handles. */
  #restore(removed: readonly NodeRecord<T>[], handles: readonly unknown[], next: Slot): void {
    const { store } = this;
    removed.forEach(({ id, parent, data }, at) => {
      const slot = store.add(id, data);
      store.handles[slot] = handles[at];
      store.attach(slot, store.find(parent), at === 0 ? next : 0);
    });
  }

  #placeOf(slot: Slot): Position & Anchors {
    const { store } = this;
    return {
      parent: store.parentId(slot),
      index: store.index(slot),
      after: store.jsonId(store.previous(slot)),
      before: store.jsonId(store.next(slot)),
    };
  }

  /** A schema is the user's code. If it changed the shape, the caller's slots are stale. */
  #admit(id: string, given: unknown): Data<T> {
    const { version } = this.store;
    const data = admit(this.options, id, given);
    if (this.store.version === version) return data;
    throw new TreeError("invalid_operation", "A schema cannot edit the tree.");
  }

  #refuseMove(slot: Slot, where: string): never {
    const id = this.#idOf(slot, "move");
    throw new TreeError("invalid_operation", `Cannot move ${show(id)} ${where}.`);
  }

  /** The ID of a node that is about to be edited, which the root can't be. */
  #idOf(slot: Slot, verb: string): string {
    if (slot === 0) throw new TreeError("invalid_operation", `Cannot ${verb} the root.`);
    return this.store.ids[slot] as string;
  }
}
