// A tree is its latest snapshot, and the groups of entries that were committed since.
import type { Entry, SavedHub } from "@copse/sync";
import type { Database, DatabaseEvents, Query } from "./database";
import { openPostgres } from "./postgres";
import { openSqlite } from "./sqlite";

export type Position = SavedHub["at"];

const VERSION = 1;
/** So many entries before a snapshot are kept, so that a process just behind it need not reload. */
const MARGIN = 1000;

/** `epoch` and `version` are those of the last entry that a row covers. */
const TABLES = [
  `CREATE TABLE copse_snapshots (
    tree TEXT PRIMARY KEY, epoch TEXT NOT NULL, version BIGINT NOT NULL, json TEXT NOT NULL)`,
  `CREATE TABLE copse_log (
    tree TEXT NOT NULL, epoch TEXT NOT NULL, version BIGINT NOT NULL, json TEXT NOT NULL,
    PRIMARY KEY (tree, version))`,
];

/** Opens a database, and makes its tables if it has none. */
export async function openDatabase(db: string, events: DatabaseEvents): Promise<Database> {
  const isPostgres = /^postgres(ql)?:\/\//.test(db);
  if (!isPostgres && (!db || /^([a-z][a-z\d+]+:\/\/|:memory:|file:)/i.test(db))) {
    throw new Error("The database must be the path of a file, or a postgres:// URL.");
  }
  const database = await (isPostgres ? openPostgres(db, events) : openSqlite(db, events));
  try {
    // No tree has the empty name.
    await database.locked("", prepare);
    return database;
  } catch (error) {
    await database.close();
    throw error;
  }
}

async function prepare(query: Query): Promise<void> {
  await query("CREATE TABLE IF NOT EXISTS copse_format (version INTEGER NOT NULL)");
  const [row] = await query<{ version: number }>("SELECT version FROM copse_format");
  if (!row) {
    for (const table of TABLES) await query(table);
    await query("INSERT INTO copse_format VALUES ($1)", VERSION);
  } else if (row.version !== VERSION) {
    throw new Error(`The tables are in version ${row.version}, and this Copse reads ${VERSION}.`);
  }
}

/** PostgreSQL gives a BIGINT as a string. */
interface Row {
  readonly epoch: string;
  readonly version: number | string;
  readonly json: string | null;
}

export interface Groups<T> {
  readonly entries: Entry<T>[];
  /** The length of their text. */
  readonly length: number;
}

/** One tree's rows, inside a transaction that has its lock. */
export class TreeRows<T> {
  readonly #query: Query;
  readonly #tree: string;

  constructor(query: Query, tree: string) {
    this.#query = query;
    this.#tree = tree;
  }

  async exists(): Promise<boolean> {
    const rows = await this.#query(
      "SELECT version FROM copse_snapshots WHERE tree = $1",
      this.#tree,
    );
    return rows.length > 0;
  }

  async snapshot(): Promise<{ saved: SavedHub; length: number } | undefined> {
    const sql = "SELECT json FROM copse_snapshots WHERE tree = $1";
    const [row] = await this.#query<{ json: string }>(sql, this.#tree);
    return row && { saved: JSON.parse(row.json), length: row.json.length };
  }

  /**
   * The entries after a position, and the version of the snapshot. It gives nothing if the rows don't
   * pass through that position: they were trimmed, or the database was restored from a backup.
   */
  async since(at: Position): Promise<(Groups<T> & { snapshotVersion: number }) | undefined> {
    const rows = await this.#query<Row & { snapshot: number }>(
      `SELECT 1 AS snapshot, epoch, version, NULL AS json FROM copse_snapshots WHERE tree = $1
       UNION ALL SELECT 0, epoch, version, CASE WHEN version > $2 THEN json END FROM copse_log
       WHERE tree = $3 AND version >= $4 ORDER BY version`,
      ...[this.#tree, at.version, this.#tree, at.version],
    );
    const snapshot = rows.find((row) => row.snapshot === 1);
    const passes = rows.some((row) => row.epoch === at.epoch && Number(row.version) === at.version);
    if (!snapshot || !passes) return undefined;
    const texts = rows.flatMap(({ json }) => json ?? []);
    return {
      entries: texts.flatMap((text) => JSON.parse(text)),
      length: texts.reduce((sum, { length }) => sum + length, 0),
      snapshotVersion: Number(snapshot.version),
    };
  }

  /** Returns the length of what it wrote. */
  async append(entries: readonly Entry<T>[]): Promise<number> {
    const { epoch, version } = entries.at(-1) as Entry<T>;
    const json = JSON.stringify(entries);
    await this.#query(
      "INSERT INTO copse_log VALUES ($1, $2, $3, $4)",
      this.#tree,
      epoch,
      version,
      json,
    );
    return json.length;
  }

  /** Returns the length of what it wrote. */
  async replaceSnapshot(saved: SavedHub): Promise<number> {
    const { epoch, version } = saved.at;
    const json = JSON.stringify(saved);
    await this.#query(
      `INSERT INTO copse_snapshots VALUES ($1, $2, $3, $4) ON CONFLICT (tree)
       DO UPDATE SET epoch = excluded.epoch, version = excluded.version, json = excluded.json`,
      ...[this.#tree, epoch, version, json],
    );
    const trim = "DELETE FROM copse_log WHERE tree = $1 AND version < $2";
    await this.#query(trim, this.#tree, version - MARGIN);
    return json.length;
  }
}
