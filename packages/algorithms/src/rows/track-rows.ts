import { type RecordInput, type Tree, TreeError } from "@copse/core";
import { Ledger, type Row } from "./ledger";

export type { Row };

/** Your table, as {@link trackRows} uses it. Calls may be asynchronous, and never overlap. */
export interface RowTable<T = unknown> {
  /** Gives all of the tree's rows, in any order. Only the first save and one after a failure ask. */
  read(): Iterable<RecordInput<T>> | PromiseLike<Iterable<RecordInput<T>>>;
  /**
   * Inserts or updates each of `rows`, and then deletes each of `deletes`, in the order given. Use
   * one database transaction, so that no reader or crash sees half of it. To fail, throw or reject.
   */
  write(rows: readonly Row<T>[], deletes: readonly string[]): unknown;
}

/** What {@link trackRows} returns. */
export interface RowTracker {
  /**
   * Makes the table equal to the tree, and resolves once it has every edit committed before the
   * call. Calls that wait their turn share one write, and there is none if nothing changed.
   *
   * @throws Rejects with the error of `read` or `write`, and the next save makes up for it. Rejects
   * with `invalid_operation` after {@link stop}.
   */
  save(): Promise<void>;
  /** Stops following the tree, once the saves already asked for have ended. It saves nothing. */
  stop(): void;
}

/**
 * Turns a tree's edits into writes and deletes for a table of `id, parent, position` rows.
 * Positions are sparse 32-bit integers, so a move is nearly always one row, and the order of the
 * writes suits a foreign key on `parent`.
 *
 * The first save, and one after a failure, compares every row with the tree: O(n log n). Any other
 * is O(m log m) for m rows edited or renumbered, plus the depth of those that changed parent.
 *
 * @example
 * const rows = trackRows(tree, { read, write });
 * tree.onChange(() => rows.save().catch(showError));
 * @throws `invalid_argument` if `table` lacks `read` or `write`.
 */
export function trackRows<T>(tree: Tree<T>, table: RowTable<NoInfer<T>>): RowTracker {
  if (typeof table?.read !== "function" || typeof table.write !== "function") {
    throw new TreeError("invalid_argument", "Expected a table with the functions read and write.");
  }
  /** Absent while what the table holds is unknown. */
  let ledger: Ledger<T> | undefined;
  /** The save that has yet to start, which later calls join. */
  let waiting: Promise<void> | undefined;
  /** Resolves when every save so far has ended, in either way. */
  let idle: Promise<unknown> = Promise.resolve();
  let isStopped = false;
  const unsubscribe = tree.onCommit((changes) => ledger?.note(changes));

  /** Always runs in a microtask, where no transaction is open and every listener has run. */
  async function saveNow(): Promise<void> {
    waiting = undefined;
    try {
      ledger ??= new Ledger(tree, await table.read());
      const { rows, deletes } = ledger.takeWrites();
      if (rows.length > 0 || deletes.length > 0) await table.write(rows, deletes);
    } catch (error) {
      // None, some or all of the write may have landed, and only the table can tell.
      ledger = undefined;
      throw error;
    }
  }

  return {
    async save() {
      if (isStopped) throw new TreeError("invalid_operation", "Cannot save rows after stop().");
      waiting ??= idle.then(saveNow);
      idle = Promise.allSettled([waiting]);
      await waiting;
    },
    stop() {
      isStopped = true;
      void idle.then(unsubscribe);
    },
  };
}
