import { Tree } from "@copse/core";
import { createHub, type Entry, type Hub, type SavedHub } from "@copse/sync";
import type { Groups, Position, TreeRows } from "./store/tables";
import type { TreeSettings } from "./types";

export interface HubSettings<T> extends TreeSettings<T> {
  readonly maxBytes: number;
}

/** A replica that is further behind gets the whole tree. */
const LOG_LIMIT = 10_000;
/** A snapshot is due once the log since the last is longer than both this and that snapshot. */
const SHORT_LOG = 256 * 1024;

/** A hub, and where it stands against its rows. If a method throws, it is of no further use. */
export class StoredHub<T> {
  readonly tree: Tree<T>;
  readonly hub: Hub<T>;
  /** That of its last stored entry. */
  #at: Position;
  #unstored: Entry<T>[] = [];
  #snapshot: { readonly version: number; readonly length: number } | undefined;
  #logLength: number;

  /** Loads a tree, or starts an empty one that the first {@link store} will save. */
  static async load<T>(rows: TreeRows<T>, settings: HubSettings<T>): Promise<StoredHub<T>> {
    const snapshot = await rows.snapshot();
    const log = snapshot && (await rows.since(snapshot.saved.at));
    if (snapshot && !log) throw new Error("The tree's snapshot does not match its row.");
    return new StoredHub(settings, snapshot, log);
  }

  private constructor(
    { schema, rules = [], maxBytes }: HubSettings<T>,
    snapshot: { saved: SavedHub; length: number } | undefined,
    log: Groups<T> | undefined,
  ) {
    this.tree = new Tree({ schema });
    for (const rule of rules) this.tree.addRule(rule);
    this.hub = createHub(this.tree, {
      saved: snapshot?.saved,
      entries: log?.entries,
      maxBytes,
      logLimit: LOG_LIMIT,
      // The room holds all messages back until the transaction has committed.
      store: (entries) => {
        for (const entry of entries) this.#unstored.push(entry);
      },
    });
    this.#at = log?.entries.at(-1) ?? (snapshot?.saved ?? this.hub.save()).at;
    this.#snapshot = snapshot && { version: snapshot.saved.at.version, length: snapshot.length };
    this.#logLength = log?.length ?? 0;
  }

  isNew(): boolean {
    return this.#snapshot === undefined;
  }

  /** Takes what other processes have stored, and says whether it could. If not, load it anew. */
  async catchUp(rows: TreeRows<T>): Promise<boolean> {
    const news = await rows.since(this.#at);
    if (!news || !this.#snapshot) return false;
    if (news.entries.length > 0) this.hub.follow(news.entries);
    this.#at = news.entries.at(-1) ?? this.#at;
    this.#logLength += news.length;
    if (news.snapshotVersion !== this.#snapshot.version) {
      this.#snapshot = { ...this.#snapshot, version: news.snapshotVersion };
      this.#logLength = 0;
    }
    return true;
  }

  /** Writes the hub's new entries as one row, and says whether there were any. */
  async store(rows: TreeRows<T>): Promise<boolean> {
    const entries = this.#unstored;
    this.#unstored = [];
    if (entries.length > 0) this.#logLength += await rows.append(entries);
    this.#at = entries.at(-1) ?? this.#at;
    // Even an empty tree gets one: its replicas must find the same history when they return.
    const isLogLong = this.#logLength > Math.max(SHORT_LOG, this.#snapshot?.length ?? 0);
    if (this.isNew() || (isLogLong && entries.length > 0)) {
      const length = await rows.replaceSnapshot(this.hub.save());
      this.#snapshot = { version: this.#at.version, length };
      this.#logLength = 0;
    }
    return entries.length > 0;
  }
}
