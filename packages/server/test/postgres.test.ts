import pg from "pg";
import { afterAll, expect, test } from "vitest";
import { launch, until } from "../src/testing/harness";
import { startPostgres } from "../src/testing/postgres";
import { testStore } from "../src/testing/store-suite";
import { writers } from "../src/testing/writers";

const postgres = await startPostgres();
afterAll(postgres.remove);

async function run(database, text) {
  const client = new pg.Client(postgres.urlOf(database));
  await client.connect();
  try {
    return (await client.query(text)).rows;
  } finally {
    await client.end();
  }
}

let databases = 0;

async function create() {
  const name = `test${databases++}`;
  await run("postgres", `CREATE DATABASE ${name}`);
  const sql = (text) => run(name, text);
  return {
    db: postgres.urlOf(name),
    sql,
    // Deferred, so that it is the commit that fails.
    failWrites: () =>
      sql(`CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
        CREATE CONSTRAINT TRIGGER failing AFTER INSERT ON copse_log INITIALLY DEFERRED
        FOR EACH ROW EXECUTE FUNCTION fail()`),
    mendWrites: () => sql("DROP TRIGGER failing ON copse_log"),
  };
}

testStore(create);

test("a restart or a crash of PostgreSQL under two servers loses and repeats nothing", async () => {
  const { db } = await create();
  const servers = await Promise.all([launch(db), launch(db)]);
  const health = async ({ port }) => (await fetch(`http://127.0.0.1:${port}/health`)).status;
  const allSay = async (status) =>
    (await Promise.all(servers.map(health))).every((s) => s === status);
  const crowd = writers([0, 0, 1, 1].map((at) => `${servers[at].url}/t`));
  for (const mode of ["fast", "immediate"]) {
    await crowd.progress();
    postgres.stop(mode);
    await until(() => allSay(503));
    postgres.start();
    await until(() => allSay(200));
  }
  await crowd.progress();
  await crowd.finish();
  expect(servers.map(({ child }) => child.exitCode)).toEqual([null, null]);
});

test("a database that can't be reached ends the command, and its password stays unsaid", async () => {
  const db = postgres.urlOf("missing").replace("@", ":secret@");
  await expect(launch(db)).rejects.toThrow(/^copse-server: database "missing" does not exist\n$/);
});
