import type { Data } from "../values/data";
import { show, TreeError } from "../values/errors";
import { type NodeId, ROOT } from "../values/ids";
import type { NodeRecord } from "../values/ops";
import { Links } from "./links";
import { subtree } from "./orders";
import type { Slot } from "./slot";

/** The nodes of one tree, by slot. It checks no edit: that is the editor's job. */
export class Store<T> extends Links {
  readonly slots = new Map<NodeId, Slot>([[ROOT, 0]]);
  /** The root's is `null`, as it is written in records. */
  ids: (string | null)[] = [null];
  data: Data<T>[] = [null];
  /** Whatever a higher layer keeps with each node. It goes when the node does. */
  handles: unknown[] = [undefined];
  /** The same for snapshots, which that layer drops before a node goes. It may be short. */
  snapshots: unknown[] = [];

  /** Last freed, first reused: undoing edits in reverse gives each node its old slot. */
  #free: Slot[] = [];

  /** The slot of `id`, or `not_found`. `null` is the root. */
  find(id: NodeId | null): Slot {
    const slot = id === null ? 0 : this.slots.get(id);
    if (slot !== undefined) return slot;
    throw new TreeError("not_found", `The tree has no node ${show(id)}.`);
  }

  id(slot: Slot): NodeId {
    return this.jsonId(slot) ?? ROOT;
  }

  /** The ID of `slot` as it is written in JSON: `null` for the root, and for no sibling. */
  jsonId(slot: Slot): string | null {
    return this.ids[slot] as string | null;
  }

  parentId(slot: Slot): string | null {
    return this.jsonId(this.parent(slot));
  }

  /** The records of the subtree of `top`, depth-first. The root has none. */
  records(top: Slot): NodeRecord<T>[] {
    const records: NodeRecord<T>[] = [];
    /** The indexes of the later siblings that the walk has yet to come back to. */
    const waiting: number[] = [];
    let index = this.index(top);
    for (const slot of subtree(this, top)) {
      if (!slot) continue;
      const id = this.ids[slot] as string;
      records.push({ id, parent: this.parentId(slot), data: this.data[slot] as Data<T>, index });
      if (this.next(slot)) waiting.push(index + 1);
      index = this.first(slot) ? 0 : (waiting.pop() as number);
    }
    return records;
  }

  /** Adds a node that is not yet linked to a parent. */
  add(id: string, data: Data<T>): Slot {
    const slot = this.#free.pop() ?? this.ids.length;
    this.slots.set(id, slot);
    this.ids[slot] = id;
    this.data[slot] = data;
    this.handles[slot] = undefined;
    this.reset(slot);
    return slot;
  }

  /** Removes a subtree, given as its slots in depth-first order. */
  remove(slots: readonly Slot[]): void {
    this.detach(slots[0] as Slot);
    for (let at = slots.length - 1; at >= 0; at--) {
      const slot = slots[at] as Slot;
      this.slots.delete(this.id(slot));
      this.ids[slot] = null;
      this.data[slot] = null;
      this.handles[slot] = undefined;
      this.#free.push(slot);
    }
  }

  /**
   * Gives memory back once most slots are free, at an amortised O(1) a removed node. It renumbers
   * the slots, so call it only after a delete that can no longer be rolled back.
   */
  shrink(): void {
    const isMostlyFree = this.#free.length >= 3 * this.slots.size + 64;
    if (!isMostlyFree) return;
    const slots = subtree(this, 0);
    const handles = slots.map((slot) => this.handles[slot]);
    this.snapshots = slots.map((slot) => this.snapshots[slot]);
    const records = this.records(0);
    this.wipe();
    this.ids = [null];
    this.data = [null];
    this.#free = [];
    for (const { id, parent, data } of records) {
      this.attach(this.add(id, data), this.find(parent), 0);
    }
    this.handles = handles;
  }
}
