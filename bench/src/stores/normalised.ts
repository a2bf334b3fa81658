// The store that Redux's docs advise: a table of nodes by ID, each with its children's IDs.
import * as immer from "immer";
import * as mutative from "mutative";
import type { Item } from "../inputs";
import type { MakeStore } from "./store";

interface Entry {
  parent: string | null;
  data: Item;
  children: string[];
}

type Table = Record<string, Entry>;

/** What both libraries offer, each with its default settings. */
interface Drafts<Patches> {
  produce(table: Table, edit: (draft: Table) => void): readonly [Table, Patches, Patches];
  apply(table: Table, patches: Patches): Table;
}

const TOP = "top";

immer.enablePatches();

export const onImmer = storeOn<immer.Patch[]>({
  produce: (table, edit) => immer.produceWithPatches(table, edit),
  apply: immer.applyPatches,
});

export const onMutative = storeOn<mutative.Patches<true>>({
  produce: (table, edit) => mutative.create(table, edit, { enablePatches: true }),
  apply: (table, patches) => mutative.apply(table, patches),
});

function storeOn<Patches>({ produce, apply }: Drafts<Patches>): MakeStore {
  return (rows, listener) => {
    const empty: Table = { [TOP]: { parent: null, data: { name: "", size: 0 }, children: [] } };
    for (const { id, parent, data } of rows) add(empty, id, parent, data);
    // Immer freezes a state on its first use, which is no part of an edit.
    let [table] = produce(empty, () => {});
    const undos: Patches[] = [];
    const edit = (change: (draft: Table) => void) => {
      const [next, patches, inverse] = produce(table, change);
      table = next;
      undos.push(inverse);
      listener(patches);
    };
    const rowsUnder = (id: string): unknown[] =>
      entry(table, id).children.flatMap((child) => {
        const { parent, data } = entry(table, child);
        return [[child, parent, data.name], ...rowsUnder(child)];
      });
    return {
      rename: (id, name) => edit((draft) => rename(draft, id, name)),
      create: (id, parent, data) => edit((draft) => add(draft, id, parent, data)),
      moveFirst: (id, parent) => edit((draft) => moveFirst(draft, id, parent)),
      undo: () => (table = apply(table, undos.pop() as Patches)),
      snapshot: () => table,
      rows: () => rowsUnder(TOP),
    };
  };
}

function entry(table: Table, id: string | null): Entry {
  return table[id ?? TOP] as Entry;
}

function add(table: Table, id: string, parent: string | null, data: Item): void {
  table[id] = { parent, data, children: [] };
  entry(table, parent).children.push(id);
}

function rename(table: Table, id: string, name: string): void {
  entry(table, id).data.name = name;
}

function moveFirst(table: Table, id: string, parent: string): void {
  const node = entry(table, id);
  const siblings = entry(table, node.parent).children;
  siblings.splice(siblings.indexOf(id), 1);
  entry(table, parent).children.unshift(id);
  node.parent = parent;
}
