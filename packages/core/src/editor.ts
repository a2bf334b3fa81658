import { checkId, checkIndex, expected } from "./arguments";
import { checkData, type Data } from "./data";
import { show, TreeError } from "./errors";
import { Journal } from "./journal";
import type { Slot } from "./links";
import type { DeleteStrategy } from "./ops";
import { subtree } from "./orders";
import { Snapshots } from "./snapshots";
import { Store } from "./store";
import type { Tree } from "./tree";
import type { TreeNode } from "./tree-node";

/**
 * The one path of every edit: check it, make it, then record its change and how to take it back.
 * Recording may commit, and so run listeners and renumber slots: it always comes last.
 */
export class Editor<T> {
  readonly store: Store<T> = new Store(this);
  readonly journal = new Journal(this.store);
  readonly snapshots = new Snapshots(this.store, this.journal);
  readonly tree: Tree<T>;

  constructor(tree: Tree<T>) {
    this.tree = tree;
  }

  create(id: string, parent: Slot, index?: number, data: unknown = null): TreeNode<T> {
    const { store } = this;
    checkId(id);
    const next = this.childFrom(parent, index);
    if (store.slots.has(id)) {
      throw new TreeError(
        "duplicate_id",
        `Cannot create ${show(id)}: the tree has it. Use another ID.`,
      );
    }
    checkData<T>(id, data);

    const recording = this.journal.begin();
    const slot = store.add(id, data);
    const node = store.node(slot);
    store.attach(slot, parent, next);
    this.snapshots.expire(parent);
    if (recording) {
      this.journal.record(
        { op: "create", id, parent: store.parentId(slot), index: store.index(slot), data },
        // A closure here would have every call allocate its variables, recording or not.
        store.remove.bind(store, [slot]),
      );
    }
    return node;
  }

  set(slot: Slot, data: unknown): void {
    const { store } = this;
    const id = this.#idOf(slot, "set data on");
    checkData<T>(id, data);
    const previous = store.data[slot] as Data<T>;

    const recording = this.journal.begin();
    store.data[slot] = data;
    this.snapshots.expire(slot);
    if (recording) {
      this.journal.record({ op: "set", id, data, previous }, () => {
        store.data[slot] = previous;
      });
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
    if (!other || other === slot) {
      this.#refuseMove(slot, `next to ${other ? "itself" : "the root"}`);
    }
    const parent = store.parent(other);
    this.checkMove(slot, parent);
    this.place(slot, parent, after ? store.next(other) : other);
  }

  checkMove(slot: Slot, parent: Slot): void {
    const { store } = this;
    if (!slot || (store.parent(slot) !== parent && store.contains(slot, parent))) {
      this.#refuseMove(slot, `under ${show(store.ids[parent])}, in its own subtree`);
    }
  }

  /** Makes a checked move: under `parent`, before its child `next` or last. */
  place(slot: Slot, parent: Slot, next: Slot): void {
    const { store } = this;
    const oldParent = store.parent(slot);
    const oldNext = store.next(slot);
    if (parent === oldParent && (next === slot || next === oldNext)) return;

    const from = this.journal.begin() && { parent: store.parentId(slot), index: store.index(slot) };
    store.move(slot, parent, next);
    this.snapshots.expire(oldParent);
    this.snapshots.expire(parent);
    if (from) {
      const id = store.ids[slot] as string;
      this.journal.record(
        { op: "move", id, parent: store.parentId(slot), index: store.index(slot), from },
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
    if (!count || strategy === "cascade") {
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
        `Cannot delete ${show(id)}: it has ${count} child${count > 1 ? "ren" : ""}. ` +
          'Pass "cascade" to delete them too, or "reattach" to keep them.',
      );
    }
  }

  /** The child of `parent` at a user's `index`, once that is checked and clamped. */
  childFrom(parent: Slot, index?: number): Slot {
    checkIndex(index);
    return index === undefined ? 0 : this.store.childAt(parent, Math.max(index, 0));
  }

  #remove(top: Slot, id: string, cascade: boolean): void {
    const { store } = this;
    const slots = subtree(store, top);
    const next = store.next(top);
    const removed = this.journal.begin() && store.records(top);
    const nodes = removed ? slots.map((slot) => store.nodes[slot]) : [];
    for (const slot of slots) this.snapshots.expire(slot);
    store.remove(slots);
    if (!removed) {
      store.shrink();
      return;
    }
    this.journal.record(
      { op: "delete", id, ...(cascade && { strategy: "cascade" }), removed },
      () =>
        removed.forEach(({ id, parent, data }, at) => {
          const slot = store.add(id, data);
          store.nodes[slot] = nodes[at];
          store.attach(slot, store.find(parent), at ? 0 : next);
        }),
    );
  }

  #refuseMove(slot: Slot, where: string): never {
    const id = show(this.#idOf(slot, "move"));
    throw new TreeError("invalid_operation", `Cannot move ${id} ${where}. Use another place.`);
  }

  /** The ID of a node that is about to be edited, which the root can't be. */
  #idOf(slot: Slot, verb: string): string {
    if (slot) return this.store.ids[slot] as string;
    throw new TreeError("invalid_operation", `Cannot ${verb} the root. Use another node.`);
  }
}
