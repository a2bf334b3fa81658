import { type LoroDoc, VersionVector } from "loro-crdt";
import { type Cell, createCell } from "./cell";
import { append, compact, has, includes, readLog, remove } from "./update-log";

const RETRY_MS = 3000;
/** How long the page stays blank for a database that doesn't answer. */
const PATIENCE_MS = 10_000;

export interface Persistence {
  /** Why the document is not saved, for as long as it isn't. */
  readonly failure: Cell<string | undefined>;
  /** The keys of entries that could not be read. They stay until the user discards them. */
  readonly damaged: Cell<readonly string[]>;
  readonly discardDamaged: () => Promise<void>;
}

/**
 * Loads a document from IndexedDB, and saves each change to it. It never rejects: whatever fails is
 * tried again until it works, so `onLoad` may be called long after the promise has resolved.
 */
export async function persist(doc: LoroDoc, onLoad: () => void): Promise<Persistence> {
  const failure = createCell<string | undefined>(undefined);
  const damaged = createCell<readonly string[]>([]);
  let isLoaded = false;
  let isBusy = false;
  let retry: ReturnType<typeof setTimeout> | undefined;
  /** What the database is known to hold, and an entry that shows it still does. */
  let saved = new VersionVector(null);
  let witness: string | undefined;
  const isSaved = () => includes(saved, doc.oplogVersion());

  async function load(): Promise<void> {
    const log = await readLog();
    const wasEmpty = isSaved();
    doc.importBatch(log.readable.map(({ update }) => update));
    if (wasEmpty) saved = doc.oplogVersion();
    isLoaded = true;
    damaged.set(log.damaged);
    onLoad();
    witness = log.readable[0]?.key;
    // Compacting needs room for a second copy. Without it, the log is as good as before.
    if (log.readable.length > 1) witness = await compact(doc, log.readable).catch(() => witness);
  }

  async function saveChanges(): Promise<void> {
    const version = doc.oplogVersion();
    const key = await append(doc.export({ mode: "update", from: saved }));
    // The update is useless without those before it, which go if the site's data is cleared.
    const isWhole = !witness || (await has(witness));
    saved = isWhole ? version : new VersionVector(null);
    witness = isWhole ? key : undefined;
  }

  async function catchUp(): Promise<void> {
    if (isBusy) return;
    isBusy = true;
    clearTimeout(retry);
    try {
      if (!isLoaded) await load();
      while (!isSaved()) await saveChanges();
      failure.set(undefined);
    } catch (error) {
      failure.set(explain(error));
      // No event tells of space that has come free.
      retry = setTimeout(catchUp, RETRY_MS);
    } finally {
      isBusy = false;
    }
  }

  doc.subscribe(catchUp);
  addEventListener("beforeunload", (event) => {
    if (isBusy || failure.get()) event.preventDefault();
  });
  await Promise.race([catchUp(), new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  if (!isLoaded && isBusy) failure.set(explain());

  async function discardDamaged(): Promise<void> {
    await remove(damaged.get());
    damaged.set([]);
  }
  return { failure, damaged, discardDamaged };
}

function explain(error?: unknown): string {
  const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
  return `The browser's storage is ${isFull ? "full" : "not available"}.`;
}
