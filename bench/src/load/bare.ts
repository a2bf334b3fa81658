import Database from "libsql";
import pg from "pg";

const MILLISECONDS = 3000;
const TABLE = "CREATE TABLE IF NOT EXISTS bare (n BIGINT PRIMARY KEY, json TEXT)";
/** About as long as an entry. */
const ROW = "x".repeat(200);

/** How many rows a second one connection commits, one at a time, as durably as the server does. */
export async function bareRate(db: string): Promise<number> {
  if (db.startsWith("postgres:")) {
    const client = new pg.Client(db);
    await client.connect();
    await client.query(`${TABLE}; TRUNCATE bare`);
    const text = "INSERT INTO bare VALUES ($1, $2)";
    const rate = await rateOf((n) => client.query({ name: "bare", text, values: [n, ROW] }));
    await client.end();
    return rate;
  }
  const connection = new Database(db);
  connection.exec(
    `PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; ${TABLE}; DELETE FROM bare`,
  );
  const insert = connection.prepare("INSERT INTO bare VALUES (?, ?)");
  const rate = await rateOf((n) => insert.run(n, ROW));
  connection.close();
  return rate;
}

async function rateOf(commit: (n: number) => unknown): Promise<number> {
  const start = performance.now();
  let count = 0;
  while (performance.now() - start < MILLISECONDS) await commit(count++);
  return (count * 1000) / (performance.now() - start);
}
