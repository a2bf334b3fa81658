import { setTimeout as sleep } from "node:timers/promises";
import { type Database, type DatabaseEvents, loadDriver, type Query } from "./database";

/** As much of libsql as is used. */
interface Connection {
  readonly inTransaction: boolean;
  exec(sql: string): void;
  prepare(sql: string): Statement;
  close(): void;
}

interface Statement {
  all(parameters: unknown[]): unknown[];
  run(parameters: unknown[]): unknown;
}

/** SQLite has no way to wake another process, such as one that imports a document. */
const POLL_MILLISECONDS = 500;
const BUSY_MILLISECONDS = 10_000;

export async function openSqlite(
  file: string,
  { onWake, onError }: DatabaseEvents,
): Promise<Database> {
  const Driver = await loadDriver<new (file: string) => Connection>("libsql");
  const connection = new Driver(file);
  const statements = new Map<string, Statement>();
  /** The transactions take turns on the one connection. */
  let last: Promise<unknown> = Promise.resolve();

  function execute(sql: string, parameters: unknown[] = []): unknown[] {
    const statement = statements.get(sql) ?? connection.prepare(sql.replace(/\$\d+/g, "?"));
    // One that has failed stays unusable.
    statements.delete(sql);
    const isQuestion = /^\s*(SELECT|PRAGMA)/.test(sql);
    const result = isQuestion ? statement.all(parameters) : statement.run(parameters);
    statements.set(sql, statement);
    return isQuestion ? (result as unknown[]) : [];
  }

  /** SQLite's own waiting would stop the whole process. */
  async function whenFree(sql: string): Promise<void> {
    for (const end = Date.now() + BUSY_MILLISECONDS; ; await sleep(1 + Math.random() * 10)) {
      try {
        return connection.exec(sql);
      } catch (error) {
        if (!/^SQLITE_BUSY/.test((error as { code: string }).code) || Date.now() > end) throw error;
      }
    }
  }

  const query: Query = async <Row>(sql: string, ...parameters: unknown[]) =>
    execute(sql, parameters) as Row[];
  const dataVersion = () => JSON.stringify(execute("PRAGMA data_version"));

  try {
    // FULL syncs the log at each commit, so that one outlives a power cut.
    await whenFree("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
  } catch (error) {
    connection.close();
    throw error;
  }
  let seen = dataVersion();
  const poll = setInterval(() => {
    try {
      const previous = seen;
      seen = dataVersion();
      if (seen !== previous) onWake();
    } catch (error) {
      onError(error);
    }
  }, POLL_MILLISECONDS).unref();

  return {
    locked(_key, work) {
      const turn = last.then(async () => {
        await whenFree("BEGIN IMMEDIATE");
        try {
          const result = await work(query, () => {});
          connection.exec("COMMIT");
          return result;
        } finally {
          if (connection.inTransaction) connection.exec("ROLLBACK");
        }
      });
      last = turn.catch(() => {});
      return turn;
    },
    ping: async () => void dataVersion(),
    async close() {
      clearInterval(poll);
      await last;
      // So that the file is complete without its log, for whoever copies it now.
      connection.exec("PRAGMA wal_checkpoint(PASSIVE)");
      connection.close();
    },
  };
}
