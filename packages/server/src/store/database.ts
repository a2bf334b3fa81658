/** Runs one statement, whose parameters are `$1`, `$2`… in order, and gives its rows. */
export type Query = <Row>(sql: string, ...parameters: (string | number)[]) => Promise<Row[]>;

/** What differs between SQLite and PostgreSQL. */
export interface Database {
  /**
   * Runs `work` in a transaction, while no other process or call has one under the same key. It is
   * fulfilled once the commit is durable. If it is rejected, that may or may not have happened.
   */
  locked<R>(key: string, work: (query: Query, wakeOthers: () => void) => Promise<R>): Promise<R>;
  /** Throws unless the database answers. */
  ping(): Promise<void>;
  close(): Promise<void>;
}

export interface DatabaseEvents {
  /** Another process has written under this key, or with none, perhaps under any. */
  readonly onWake: (key?: string) => void;
  readonly onError: (error: unknown) => void;
}

/** The drivers are loaded on demand, so that nobody needs the one that they don't use. */
export async function loadDriver<Driver>(name: "libsql" | "pg"): Promise<Driver> {
  try {
    return (await import(name)).default;
  } catch (cause) {
    if (!/MODULE_NOT_FOUND$/.test((cause as NodeJS.ErrnoException).code ?? "")) throw cause;
    throw new Error(`This database needs its driver. Run: npm install ${name}`, { cause });
  }
}
