// A bounded load on a server of its own, over loopback.
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findPostgres, startPostgres } from "../../../packages/server/src/testing/postgres";
import { bareRate } from "./bare";
import { connect, drive } from "./clients";

const LOADS = [
  { clients: 10, trees: 1 },
  { clients: 200, trees: 1 },
  { clients: 1000, trees: 1000 },
];

export interface LoadReading {
  readonly store: string;
  readonly clients: number;
  readonly trees: number;
  readonly rate: number;
  readonly bareRate: number;
  /** From an edit to its confirmation, in milliseconds, sorted. */
  readonly latencies: readonly number[];
  /** The server's resident memory at the end. */
  readonly bytes: number;
}

/** It leaves PostgreSQL out if that is not installed. */
export async function* measureLoads(): AsyncGenerator<LoadReading> {
  const folder = mkdtempSync(join(tmpdir(), "copse-load-"));
  const postgres = findPostgres() ? await startPostgres() : undefined;
  try {
    yield* measureOn("SQLite", join(folder, "trees.db"));
    if (postgres) yield* measureOn("PostgreSQL", postgres.urlOf("postgres"));
  } finally {
    postgres?.remove();
    rmSync(folder, { recursive: true });
  }
}

async function* measureOn(store: string, db: string): AsyncGenerator<LoadReading> {
  for (const { clients: count, trees } of LOADS) {
    const bare = await bareRate(db);
    const server = fork(new URL("load/server.js", import.meta.url), [db]);
    const [port] = await once(server, "message");
    const urlOf = (at: number) => `ws://127.0.0.1:${port}/${count}-${at % trees}`;
    const clients = await Promise.all(
      Array.from({ length: count }, (_, at) => connect(urlOf(at), `n${at}`)),
    );
    const outcome = await drive(clients);
    server.send("memory");
    const [bytes] = await once(server, "message");
    for (const { disconnect } of clients) disconnect();
    server.kill();
    await once(server, "exit");
    yield { store, clients: count, trees, bareRate: bare, bytes, ...outcome };
  }
}
