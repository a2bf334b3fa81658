// An edit as an app makes it: with its event, its undo step and a new snapshot.
import { type Row, rowsOf, seeded } from "./inputs";
import type { MakeStore, Store } from "./stores/store";
import { type Reading, time } from "./trial";

/** Fewer than elsewhere, since the peers' cost an edit grows with the tree. */
const APP_NODES = 10_000;
const EDITS = 300;
const UNDONE = 10;

const STORES: Record<string, () => Promise<MakeStore>> = {
  Copse: async () => (await import("./stores/copse")).makeStore,
  Immer: async () => (await import("./stores/normalised")).onImmer,
  Mutative: async () => (await import("./stores/normalised")).onMutative,
  "mobx-keystone": async () => (await import("./stores/mobx-keystone")).makeStore,
};

export async function measureApp(library: string): Promise<Reading> {
  const makeStore = await (STORES[library] as () => Promise<MakeStore>)();
  return time(() => {
    const rows = rowsOf(APP_NODES);
    let events = 0;
    const store = makeStore(rows, () => events++);
    const snapshots = new Set([store.snapshot()]);
    const run = () => {
      const edit = editor(store, rows);
      for (let turn = 0; turn < EDITS; turn++) {
        edit(turn);
        snapshots.add(store.snapshot());
      }
    };
    const outcome = () => {
      const wasHeard = events >= EDITS;
      for (let step = 0; step < UNDONE; step++) store.undo();
      return [wasHeard, snapshots.size, store.rows()];
    };
    return { run, outcome, steps: EDITS };
  });
}

/** Renames, creates and moves in turn. A node only moves under an earlier row, so no cycle forms. */
function editor(store: Store, rows: readonly Row[]): (turn: number) => void {
  const below = seeded(8);
  const idAt = (at: number) => (rows[at] as Row).id;
  return (turn) => {
    const at = 1 + below(rows.length - 1);
    const name = `Edit ${turn}`;
    if (turn % 3 === 0) store.rename(idAt(at), name);
    else if (turn % 3 === 1) store.create(name, idAt(at), { name, size: 0 });
    else store.moveFirst(idAt(at), idAt(below(at)));
  };
}
