import { createHash, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import { type AddressInfo, isIPv4 } from "node:net";
import { createSyncServer } from "../create-sync-server";
import { logError } from "../log";

export interface ServeFlags {
  readonly db: string;
  readonly port: number;
  readonly host: string;
  readonly token?: string;
  readonly origin?: readonly string[];
  readonly maxMessageBytes?: number;
  readonly maxRate?: number;
  readonly maxBacklogBytes?: number;
}

/** Serves until it gets a signal to stop. */
export async function serve(flags: ServeFlags): Promise<void> {
  const { db, port, host, token, origin: origins = [] } = flags;
  if (token === "") throw new Error("The token is empty.");
  if (token === undefined && !isLoopback(host)) {
    throw new Error(`To listen on ${host}, set COPSE_TOKEN or pass --token.`);
  }
  const sync = await createSyncServer({
    db,
    // It serves no page, so there is no origin of its own to trust.
    origins,
    authorize: (request) => (token === undefined || hasToken(request, token) ? "write" : false),
    limits: {
      messageBytes: flags.maxMessageBytes,
      messagesPerSecond: flags.maxRate,
      backlogBytes: flags.maxBacklogBytes,
    },
  });
  const http = createServer(async ({ url }, response) => {
    if (url !== "/health") response.writeHead(404).end("Connect to /<name> by WebSocket.\n");
    else if (await sync.isHealthy()) response.end("ok\n");
    else response.writeHead(503).end("The database is failing.\n");
  });
  sync.attach(http);
  // A second signal ends the process at once, as usual.
  const stopped = new Promise<void>((resolve) => {
    const stop = () => {
      process.off("SIGINT", stop).off("SIGTERM", stop);
      resolve();
    };
    process.on("SIGINT", stop).on("SIGTERM", stop);
  });
  try {
    await once(http.listen(port, host), "listening");
    http.on("error", logError);
    const address = `${host.includes(":") ? `[${host}]` : host}:${(http.address() as AddressInfo).port}`;
    console.log(`Listening on ws://${address}/<name>`);
    await stopped;
  } finally {
    http.close();
    await sync.close();
    http.closeAllConnections();
  }
}

function isLoopback(host: string): boolean {
  return host === "localhost" || host === "::1" || (isIPv4(host) && host.startsWith("127."));
}

/** A browser can't set a header on a WebSocket, so the token may also come in the query. */
function hasToken({ headers, url = "" }: IncomingMessage, token: string): boolean {
  const query = url.includes("?") ? url.slice(url.indexOf("?")) : "";
  const given =
    /^Bearer (.+)/i.exec(headers.authorization ?? "")?.[1] ??
    new URLSearchParams(query).get("token");
  const hash = (text: string) => createHash("sha256").update(text).digest();
  return given !== null && timingSafeEqual(hash(given), hash(token));
}
