import { sameData, Tree, TreeError } from "@copse/core";
import { checkEmpty, checkFunction, checkNoTransaction } from "../parts/arguments";
import { recordsOf } from "../protocol/messages";
import { type Contents, createRecordedReplica } from "../replica/create-replica";
import type { Replica } from "../replica/types";
import { openDatabase, readAll, type Stored, write } from "./database";
import { Unsaved } from "./unsaved";

/** Whether a reload would keep all that a replica has. After a failure it tries again by itself. */
export type SaveStatus = "saved" | "saving" | "failed";

/** A replica that keeps itself in IndexedDB. */
export interface StoredReplica<T = unknown> extends Replica<T> {
  /** Whether all is saved. O(1). */
  saveStatus(): SaveStatus;
  /** Hears when that changes, with the error of a failure. Returns the function that unsubscribes. */
  onSaveStatus(listener: (status: SaveStatus, error?: unknown) => void): () => void;
  /** Saves now. It is fulfilled once all so far is saved, and rejected if that fails. */
  flush(): Promise<void>;
}

const RETRY_MILLISECONDS = 2000;

/**
 * Fills an empty tree with what this browser has stored under `name`, and makes it a replica that
 * goes on storing itself, at the cost of each edit. Any number of tabs may open one name.
 *
 * @example
 * const replica = await openReplica(tree, "notes");
 * connectSocket(replica, "wss://example.com/sync/notes");
 * @throws What IndexedDB does if it can't be opened; `TreeError` for damaged contents.
 */
export async function openReplica<T>(tree: Tree<T>, name: string): Promise<StoredReplica<T>> {
  checkNoTransaction(tree, "open a replica");
  checkEmpty(tree);
  if (typeof name !== "string")
    throw new TreeError("invalid_argument", "Expected a string as name.");
  const database = await openDatabase<T>(name);
  const listeners = new Set<(status: SaveStatus, error?: unknown) => void>();
  let status: SaveStatus = "saved";
  let writing: Promise<void> | undefined;
  let retry: ReturnType<typeof setTimeout> | undefined;
  let isDisposed = false;

  const unsaved = new Unsaved<T>(() => {
    if (status === "saved") setStatus("saving");
    // A failure is told through the status.
    if (!writing && retry === undefined) flush().catch(() => {});
  });

  function setStatus(next: SaveStatus, error?: unknown): void {
    if (status === next) return;
    status = next;
    // Each in a microtask of its own, as this may be the middle of a commit.
    for (const listener of listeners) queueMicrotask(() => listener(next, error));
  }

  function flush(): Promise<void> {
    writing ??= writeAll();
    return writing;
  }

  async function writeAll(): Promise<void> {
    clearTimeout(retry);
    retry = undefined;
    // The edit that is under way ends first, and those that follow it at once share its write.
    await undefined;
    try {
      for (let count = unsaved.count(); count > 0; count = unsaved.count()) {
        const confirmed = () => save() as Contents<T>;
        await write(database, unsaved.update(), { size: tree.size(), confirmed });
        unsaved.drop(count);
      }
      setStatus("saved");
    } catch (error) {
      setStatus("failed", error);
      if (!isDisposed) retry = setTimeout(() => flush().catch(() => {}), RETRY_MILLISECONDS);
      throw error;
    } finally {
      writing = undefined;
    }
  }

  let replica: Replica<T>;
  try {
    replica = createRecordedReplica(tree, { saved: saveOf(await readAll(database)) }, unsaved);
  } catch (error) {
    database.close();
    throw error;
  }
  const { save, dispose } = replica;
  // The same object, since it is the `origin` of its events.
  return Object.assign(replica, {
    flush,
    saveStatus: () => status,
    onSaveStatus(listener: (status: SaveStatus, error?: unknown) => void) {
      checkFunction(listener, "the listener");
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    dispose() {
      dispose();
      isDisposed = true;
      const close = () => database.close();
      flush().then(close, close);
    },
  });
}

function saveOf<T>({ at, base, log, pending }: Stored<T>): Contents<T> {
  const confirmed = Tree.from<T>(base);
  for (const ops of log) confirmed.apply(ops);
  const [oldest] = pending
    .map((proposal) => proposal.at)
    .sort((a, b) => (a?.version ?? -1) - (b?.version ?? -1));
  // Another tab may have stored the entry that a proposal became, without knowing it for that. So
  // the replica asks the hub about all that has happened since its oldest proposal was made.
  const approximate = oldest !== undefined && !sameData(oldest, at);
  return {
    version: 1,
    at: approximate ? oldest : at,
    records: recordsOf(confirmed),
    approximate,
    pending,
  };
}
