// A replica in IndexedDB, which any number of tabs share. Each adds and removes its own proposals,
// and moves the confirmed tree on only if it is ahead of what is there.
import { type Op, sameData } from "@copse/core";
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from "idb";
import type { Entry, Position, ProposalId, WireRecord } from "../protocol/messages";
import type { Contents } from "../replica/create-replica";

export type StoredProposal<T> = Contents<T>["pending"][number] & {
  /** Its replica's position when it was made. */
  readonly at: Position | null;
};

interface Head {
  /** The position that the base and the log come to. */
  readonly at: Position | null;
  /** How many ops the log has. */
  readonly ops: number;
  /** How many proposals have ever been stored. */
  readonly proposals: number;
}

interface Layout<T> extends DBSchema {
  head: { key: "head"; value: Head };
  base: { key: "base"; value: readonly WireRecord<T>[] };
  /** Under the version of their last entry. */
  log: { key: number; value: readonly Op<T>[] };
  pending: { key: [run: string, seq: number]; value: StoredProposal<T> & { order: number } };
}

const STORES = ["head", "base", "log", "pending"] as const;
const NO_HEAD: Head = { at: null, ops: 0, proposals: 0 };
/** The log is folded into the base once it has more ops than this, and than the tree has nodes. */
const FEW_OPS = 1000;

export type Database<T> = IDBPDatabase<Layout<T>>;
type Writing<T> = IDBPTransaction<Layout<T>, typeof STORES, "readwrite">;

export function openDatabase<T>(name: string): Promise<Database<T>> {
  return openDB<Layout<T>>(`copse:${name}`, 1, {
    upgrade(database) {
      for (const store of STORES) database.createObjectStore(store);
    },
    // Another tab wants to delete or upgrade it. Writes here will fail, and say so.
    blocking: (_from, _to, { target }) => (target as IDBDatabase).close(),
  });
}

export interface Stored<T> {
  readonly at: Position | null;
  readonly base: readonly WireRecord<T>[];
  readonly log: readonly (readonly Op<T>[])[];
  readonly pending: readonly StoredProposal<T>[];
}

export async function readAll<T>(database: Database<T>): Promise<Stored<T>> {
  const reading = database.transaction(STORES);
  const [head = NO_HEAD, base = [], log, pending] = await Promise.all([
    reading.objectStore("head").get("head"),
    reading.objectStore("base").get("base"),
    reading.objectStore("log").getAll(),
    reading.objectStore("pending").getAll(),
    reading.done,
  ]);
  return { at: head.at, base, log, pending: pending.sort((a, b) => a.order - b.order) };
}

/** What a replica has done since it was last written. */
export interface Update<T> {
  readonly proposed: readonly StoredProposal<T>[];
  readonly ended: readonly ProposalId[];
  /** How its confirmed tree has moved on, if it has: by entries, or by a document. */
  readonly progress:
    | { readonly from: Position; readonly entries: readonly Entry<T>[] }
    | { readonly isReset: boolean }
    | undefined;
}

export interface Source<T> {
  readonly size: number;
  /** The confirmed tree now, which may be past the update. */
  confirmed(): Pick<Contents<T>, "at" | "records">;
}

/** Writes all of an update, or none. */
export async function write<T>(
  database: Database<T>,
  update: Update<T>,
  source: Source<T>,
): Promise<void> {
  const writing = database.transaction(STORES, "readwrite", { durability: "strict" });
  const edit = async () => {
    const head = (await writing.objectStore("head").get("head")) ?? NO_HEAD;
    const pending = writing.objectStore("pending");
    let { proposals } = head;
    for (const proposal of update.proposed) {
      await pending.put({ ...proposal, order: proposals++ }, [proposal.run, proposal.seq]);
    }
    for (const { run, seq } of update.ended) await pending.delete([run, seq]);
    const advanced = await advance(writing, head, update, source);
    await writing.objectStore("head").put({ ...advanced, proposals }, "head");
  };
  const editOrAbort = edit().catch((error: unknown) => {
    // A request that fails has aborted it already, but other errors would let half of it commit.
    try {
      writing.abort();
    } catch {}
    throw writing.error ?? error;
  });
  await Promise.all([editOrAbort, writing.done]);
}

async function advance<T>(
  writing: Writing<T>,
  head: Head,
  { progress }: Update<T>,
  source: Source<T>,
): Promise<Head> {
  if (!progress) return head;
  const isAhead = (at: Position | null) => at !== null && at.version > (head.at?.version ?? -1);
  if ("entries" in progress) {
    const { from, entries } = progress;
    const positions = [from, ...entries].map(({ epoch, version }) => ({ epoch, version }));
    const at = positions.at(-1) as Position;
    if (!isAhead(at)) return head;
    const start = positions.findIndex((position) => sameData(position, head.at));
    const ops = entries.slice(start).flatMap((entry) => entry.ops);
    if (start >= 0 && head.ops + ops.length <= Math.max(FEW_OPS, source.size)) {
      if (ops.length > 0) await writing.objectStore("log").put(ops, at.version);
      return { ...head, at, ops: head.ops + ops.length };
    }
  }
  const { at, records } = source.confirmed();
  // A hub's other history counts even if it is shorter.
  const isReset = "isReset" in progress && progress.isReset;
  if (!isAhead(at) && !isReset) return head;
  await writing.objectStore("base").put(records, "base");
  await writing.objectStore("log").clear();
  return { ...head, at, ops: 0 };
}
