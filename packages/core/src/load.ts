import { checkId, checkParentId, expected } from "./arguments";
import { checkData, type DataInput } from "./data";
import { type Problem, show, TreeError } from "./errors";
import { ROOT } from "./ids";
import type { Slot } from "./links";
import type { Store } from "./store";

/** A node for {@link Tree.from}. */
export interface RecordInput<T = unknown> {
  /** The node's ID. */
  readonly id: string;
  /** The parent's ID, or `null` at the top level. */
  readonly parent: string | null;
  /** Any finite number. Siblings sort by it, then by ID; those without one follow, as given. */
  readonly index?: number;
  /** `null` if left out. */
  readonly data?: DataInput<T>;
}

/** A fault among the records given to {@link Tree.from}. */
export interface RecordProblem extends Problem {
  /** The kind of fault. */
  readonly code: "duplicate_id" | "missing_parent" | "cycle";
  /** Which record has it, counting from 0. */
  readonly position: number;
}

/**
 * Fills an empty store, so that slots follow the records' order. If it throws, the store is of no
 * use. It keeps no record: those from a parser can then be collected young, which is far cheaper.
 */
export function load<T>(store: Store<T>, records: Iterable<RecordInput<T>>): void {
  const { slots } = store;
  const ids = store.ids as string[];
  const parentIds: (string | null)[] = [null];
  const indexes = [Infinity];
  const problems: RecordProblem[] = [];
  const report = (slot: Slot, code: RecordProblem["code"], fault: string) => {
    const position = slot - 1;
    const message = `The node ${show(ids[slot])} ${fault}.`;
    problems.push({ code, path: `/${position}`, message, position });
  };
  const byId = (a: Slot, b: Slot): number => ((ids[a] as string) < (ids[b] as string) ? -1 : 1);
  const compare = (a: Slot, b: Slot): number =>
    (indexes[a] as number) - (indexes[b] as number) ||
    (indexes[a] === Infinity ? a - b : byId(a, b));

  for (const record of records) {
    checkId(record?.id);
    const { id, parent, index, data = null } = record;
    checkParentId(parent);
    if (index !== undefined && !Number.isFinite(index)) expected("a number as the index", index);
    checkData<T>(id, data);
    const first = slots.get(id);
    const slot = store.add(id, data);
    parentIds.push(parent);
    indexes.push(index ?? Infinity);
    if (first) {
      slots.set(id, first);
      report(slot, "duplicate_id", "appears more than once");
    }
  }

  // A loop of nothing but look-ups lets the processor overlap their cache misses.
  const parents = parentIds.map((id) => slots.get(id ?? ROOT));
  const unsorted = new Set<Slot>();
  for (let slot = 1; slot < ids.length; slot++) {
    const parent = parents[slot];
    if (parent === undefined) {
      report(slot, "missing_parent", `has the parent ${show(parentIds[slot])}, which is missing`);
    } else {
      store.attach(slot, parent, 0);
      const previous = store.previous(slot);
      if (previous && compare(previous, slot) > 0) unsorted.add(parent);
    }
  }

  // Climb from each slot to ground already covered. To meet this climb's own trail is a cycle.
  const climbs = new Int32Array(ids.length);
  for (let start = 1; start < ids.length; start++) {
    let slot = start;
    for (; slot && !climbs[slot]; slot = store.parent(slot)) climbs[slot] = start;
    if (climbs[slot] === start) {
      // Blame the least ID on it, so that the records' order makes no difference.
      let least = slot;
      for (let at = store.parent(slot); at !== slot; at = store.parent(at)) {
        if (byId(at, least) < 0) least = at;
      }
      report(least, "cycle", "is its own ancestor");
    }
  }
  if (problems[0]) throw new TreeError("invalid_document", problems[0].message, problems);

  for (const parent of unsorted) {
    for (const slot of store.children(parent).sort(compare)) store.move(slot, parent, 0);
  }
}
