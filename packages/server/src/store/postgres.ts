import { createHash, randomUUID } from "node:crypto";
import type pg from "pg";
import { type Database, type DatabaseEvents, loadDriver, type Query } from "./database";

const CHANNEL = "copse";
const RECONNECT_MILLISECONDS = 500;
/** How often to check that the listening connection is alive, which its silence doesn't tell. */
const CHECK_MILLISECONDS = 10_000;

/**
 * A commit must be durable whatever the database's default, and a process that freezes while it has
 * a tree's lock must not hold up the others for ever.
 */
const SETTINGS = `
  SET idle_in_transaction_session_timeout = '30s';
  SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'`;

export async function openPostgres(url: string, events: DatabaseEvents): Promise<Database> {
  const driver = await loadDriver<typeof pg>("pg");
  const config = {
    connectionString: url,
    connectionTimeoutMillis: 10_000,
    query_timeout: 60_000,
    keepAlive: true,
  };
  const pool = new driver.Pool(config).on("error", events.onError);
  const ready = new WeakSet<pg.PoolClient>();
  /** Starts each of this process's notifications, so that it doesn't wake itself. */
  const sender = randomUUID();
  try {
    await pool.query("SELECT");
  } catch (error) {
    await pool.end();
    throw error;
  }
  const stopListening = listen(() => new driver.Client(config), sender, events);

  return {
    async locked(key, work) {
      const client = await pool.connect();
      const query: Query = async (sql, ...values) => {
        const name = createHash("sha1").update(sql).digest("hex");
        return (await client.query({ name, text: sql, values })).rows;
      };
      let shouldWake = false;
      try {
        if (!ready.has(client)) {
          // A failure also rejects the query, which is where it is handled.
          client.on("error", () => {});
          await client.query(SETTINGS);
          ready.add(client);
        }
        // At this level, each statement sees all that was committed before the lock was had.
        await client.query(
          `BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(${lockOf(key)})`,
        );
        const result = await work(query, () => {
          shouldWake = true;
        });
        const notice = `NOTIFY ${CHANNEL}, '${sender}${Buffer.from(key).toString("hex")}'`;
        await client.query(shouldWake ? `${notice}; COMMIT` : "COMMIT");
        client.release();
        return result;
      } catch (error) {
        // Ending the connection rolls back, whatever state it is in.
        client.release(true);
        throw error;
      }
    },
    ping: async () => void (await pool.query("SELECT")),
    async close() {
      await Promise.all([stopListening(), pool.end()]);
    },
  };
}

/** Two keys with one lock would only take turns needlessly. */
function lockOf(key: string): number {
  return createHash("sha256").update(`copse ${key}`).digest().readUIntBE(0, 6);
}

/** Keeps a connection that hears other processes' commits. Returns the function that ends it. */
function listen(
  createClient: () => pg.Client,
  sender: string,
  { onWake, onError }: DatabaseEvents,
): () => Promise<void> {
  let current: pg.Client | undefined;
  let timer: NodeJS.Timeout | undefined;

  function connect(): void {
    const client = createClient();
    current = client;
    const lose = (error: unknown) => {
      if (current !== client) return;
      onError(error);
      void hangUp();
      timer = setTimeout(connect, RECONNECT_MILLISECONDS);
    };
    client.on("error", lose).on("notification", ({ payload = "" }) => {
      if (payload.startsWith(sender)) return;
      onWake(Buffer.from(payload.slice(sender.length), "hex").toString());
    });
    const start = async () => {
      await client.connect();
      await client.query(`LISTEN ${CHANNEL}`);
      if (current !== client) return;
      timer = setInterval(() => client.query("SELECT").catch(lose), CHECK_MILLISECONDS);
      // Nobody was listening until now.
      onWake();
    };
    start().catch(lose);
  }

  async function hangUp(): Promise<void> {
    const client = current;
    current = undefined;
    clearTimeout(timer);
    await client?.end().catch(() => {});
  }

  connect();
  return hangUp;
}
