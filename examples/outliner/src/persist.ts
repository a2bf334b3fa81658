import { delMany, entries, set } from "idb-keyval";
import type { LoroDoc } from "loro-crdt";

/**
 * Loads a document from IndexedDB, and saves each change to it. Every save gets a key of its own,
 * so windows that share the database never overwrite each other.
 */
export async function persist(doc: LoroDoc): Promise<void> {
  const saved = await entries<string, Uint8Array>();
  doc.importBatch(saved.map(([, update]) => update));
  if (saved.length > 1) {
    await set(crypto.randomUUID(), doc.export({ mode: "snapshot" }));
    await delMany(saved.map(([key]) => key));
  }

  let version = doc.oplogVersion();
  doc.subscribe(async () => {
    const next = doc.oplogVersion();
    await set(crypto.randomUUID(), doc.export({ mode: "update", from: version }));
    version = next;
  });
}
