import { asList, checkId, checkParentId, expected } from "../values/arguments";
import { TreeError } from "../values/errors";
import type { Change, Op } from "../values/ops";
import type { Editor } from "./editor";
import type { TransactionOptions } from "./journal";

/** Runs `ops` as one transaction. An error keeps its code, and says which op it came from. */
export function apply<T>(
  editor: Editor<T>,
  ops: Iterable<Op<T>>,
  options?: TransactionOptions,
): Change<T>[] {
  const { journal } = editor;
  // Copied, so that any code behind a lazy list has run before the first edit.
  const list = [...asList(ops)];
  return journal.transaction(() => {
    const start = journal.pending.length;
    list.forEach((op, at) => {
      try {
        run(editor, op);
      } catch (error) {
        if (!(error instanceof TreeError)) throw error;
        throw new TreeError(error.code, `ops[${at}]: ${error.message}`, error.problems);
      }
    });
    return journal.pending.slice(start);
  }, options);
}

function run<T>(editor: Editor<T>, op: Op<T>): void {
  const { store } = editor;
  checkId(op?.id);
  if (op.op === "create" || op.op === "move") checkParentId(op.parent);
  if (op.op === "create") editor.create(op.id, store.find(op.parent), op.index, op.data);
  else if (op.op === "move") editor.moveTo(store.find(op.id), store.find(op.parent), op.index);
  else if (op.op === "set") editor.set(store.find(op.id), op.data);
  else if (op.op === "delete") editor.delete(store.find(op.id), op.strategy, op.inPlace);
  else expected('"create", "move", "set" or "delete"', (op as Op).op);
}
