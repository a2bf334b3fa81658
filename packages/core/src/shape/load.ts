import { checkId, checkParentId, expected } from "../values/arguments";
import type { DataInput } from "../values/data";
import { type Problem, show, TreeError } from "../values/errors";
import { ROOT } from "../values/ids";
import { admit, type TreeOptions } from "../values/tree-options";
import type { Slot } from "./slot";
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

/** Notes a fault of the record in a slot. */
type Report = (slot: Slot, code: RecordProblem["code"], fault: string) => void;

const NO_INDEX = Infinity;

/**
 * Fills an empty store, so that slots follow the records' order. If it throws, the store is of no
 * use. It keeps no record: those from a parser can then be collected young, which is far cheaper.
 */
export function load<T>(
  store: Store<T>,
  records: Iterable<RecordInput<T>>,
  options: TreeOptions<T>,
): void {
  const parentIds: (string | null)[] = [null];
  const indexes = [NO_INDEX];
  const problems: RecordProblem[] = [];
  const report: Report = (slot, code, fault) => {
    const position = slot - 1;
    const message = `The node ${show(store.ids[slot])} ${fault}.`;
    problems.push({ code, path: `/${position}`, message, position });
  };
  const compare = (a: Slot, b: Slot): number => {
    if (indexes[a] !== indexes[b]) return (indexes[a] as number) - (indexes[b] as number);
    return indexes[a] === NO_INDEX ? a - b : compareIds(store, a, b);
  };

  for (const record of records) {
    checkId(record?.id);
    const { id, parent, index, data = null } = record;
    checkParentId(parent);
    if (index !== undefined && !Number.isFinite(index)) expected("a number as the index", index);
    const first = store.slots.get(id);
    const slot = store.add(id, admit(options, id, data));
    parentIds.push(parent);
    indexes.push(index ?? NO_INDEX);
    if (first) {
      store.slots.set(id, first);
      report(slot, "duplicate_id", "appears more than once");
    }
  }

  const unsorted = link(store, parentIds, compare, report);
  findCycles(store, report);
  if (problems[0]) throw new TreeError("invalid_document", problems[0].message, problems);
  for (const parent of unsorted) {
    for (const slot of store.children(parent).sort(compare)) store.move(slot, parent, 0);
  }
}

/** Appends each node to its parent's children, and gives the parents that need sorting. */
function link<T>(
  store: Store<T>,
  parentIds: readonly (string | null)[],
  compare: (a: Slot, b: Slot) => number,
  report: Report,
): Set<Slot> {
  // A loop of nothing but look-ups lets the processor overlap their cache misses.
  const parents = parentIds.map((id) => store.slots.get(id ?? ROOT));
  const unsorted = new Set<Slot>();
  for (let slot = 1; slot < parents.length; slot++) {
    const parent = parents[slot];
    if (parent === undefined) {
      report(slot, "missing_parent", `has the parent ${show(parentIds[slot])}, which is missing`);
    } else {
      store.attach(slot, parent, 0);
      const previous = store.previous(slot);
      if (previous && compare(previous, slot) > 0) unsorted.add(parent);
    }
  }
  return unsorted;
}

/** Climbs from each slot to ground already covered. To meet this climb's own trail is a cycle. */
function findCycles<T>(store: Store<T>, report: Report): void {
  const climbs = new Int32Array(store.ids.length);
  for (let start = 1; start < climbs.length; start++) {
    let slot = start;
    for (; slot && !climbs[slot]; slot = store.parent(slot)) climbs[slot] = start;
    if (climbs[slot] !== start) continue;
    // Blame the least ID on it, so that the records' order makes no difference.
    let least = slot;
    for (let at = store.parent(slot); at !== slot; at = store.parent(at)) {
      if (compareIds(store, at, least) < 0) least = at;
    }
    report(least, "cycle", "is its own ancestor");
  }
}

function compareIds<T>({ ids }: Store<T>, a: Slot, b: Slot): number {
  return (ids[a] as string) < (ids[b] as string) ? -1 : 1;
}
