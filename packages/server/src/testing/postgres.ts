// A PostgreSQL of its own, on loopback, for the tests and the benchmark.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

const DEBIAN = "/usr/lib/postgresql";

/** The folder of PostgreSQL's programs, if it is installed. */
export function findPostgres(): string | undefined {
  const debian = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((v) => join(DEBIAN, v, "bin")) : [];
  return [...(process.env.PATH ?? "").split(delimiter), ...debian].find((bin) =>
    existsSync(join(bin, "initdb")),
  );
}

export async function startPostgres() {
  const bin = findPostgres();
  if (!bin) throw new Error("Install PostgreSQL. On Debian: apt install postgresql");
  const folder = mkdtempSync(join(tmpdir(), "copse-postgres-"));
  // Its programs refuse to run as root.
  const idOf = (flag: string) => Number(execFileSync("id", [flag, "postgres"]));
  const owner = process.getuid?.() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : undefined;
  if (owner) chownSync(folder, owner.uid, owner.gid);
  const run = (program: string, ...args: string[]) =>
    execFileSync(join(bin, program), ["-D", "data", ...args], {
      cwd: folder,
      stdio: "ignore",
      ...owner,
    });

  const port = await freePort();
  const settings = `-c listen_addresses=127.0.0.1 -c port=${port} -c unix_socket_directories=`;
  const start = () => run("pg_ctl", "start", "-w", "-l", "log", "-o", settings);
  const stop = (mode = "fast") => run("pg_ctl", "stop", "-w", "-m", mode);
  run("initdb", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync");
  start();
  return {
    urlOf: (database: string) => `postgres://postgres@127.0.0.1:${port}/${database}`,
    start,
    stop,
    remove() {
      if (existsSync(join(folder, "data/postmaster.pid"))) stop("immediate");
      rmSync(folder, { recursive: true });
    },
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
