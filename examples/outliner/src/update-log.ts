// A Loro document in IndexedDB, as a log of updates. Every update gets a key of its own, so windows
// that share the database never overwrite each other.
import { delMany, entries, get, keys, set } from "idb-keyval";
import { decodeImportBlobMeta, type LoroDoc, type VersionVector } from "loro-crdt";

interface Entry {
  readonly key: string;
  readonly update: Uint8Array;
  /** Where the update ends. */
  readonly version: VersionVector;
}

export interface Log {
  readonly readable: readonly Entry[];
  /** The keys of the other entries. */
  readonly damaged: readonly string[];
}

export async function readLog(): Promise<Log> {
  const readable: Entry[] = [];
  const damaged: string[] = [];
  for (const [key, value] of await entries<string, unknown>().catch(readOneByOne)) {
    try {
      const update = value as Uint8Array;
      const version = decodeImportBlobMeta(update, true).partialEndVersionVector;
      readable.push({ key, update, version });
    } catch {
      damaged.push(key);
    }
  }
  return { readable, damaged };
}

/** One value that the browser has lost is enough to fail a read of them all. */
async function readOneByOne(): Promise<[string, unknown][]> {
  const all = await keys<string>();
  return Promise.all(all.map(async (key) => [key, await get(key).catch(() => undefined)]));
}

/** Gives the new entry's key. */
export async function append(update: Uint8Array): Promise<string> {
  const key = crypto.randomUUID();
  await set(key, update);
  return key;
}

export async function has(key: string): Promise<boolean> {
  return (await get(key)) !== undefined;
}

export function remove(keys: readonly string[]): Promise<void> {
  return delMany([...keys]);
}

/** Replaces entries that `doc` has imported with one snapshot, and gives its key. */
export async function compact(doc: LoroDoc, entries: readonly Entry[]): Promise<string> {
  // An update that builds on a damaged one is in no snapshot, until a peer fills the gap.
  const version = doc.oplogVersion();
  const covered = entries.filter((entry) => includes(version, entry.version));
  const key = await append(doc.export({ mode: "snapshot" }));
  await remove(covered.map(({ key }) => key));
  return key;
}

export function includes(version: VersionVector, other: VersionVector): boolean {
  return (version.compare(other) ?? -1) >= 0;
}
