import { once } from "node:events";
import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { TreeError } from "@copse/core";
import { diff, parse, stringify } from "@copse/json";
import { WebSocketServer } from "ws";
import { isName, isOriginAllowed, NAME_RULE, nameIn, rightsOf, turnAway } from "./gate";
import { settle } from "./options";
import { Room } from "./room";
import { openDatabase, TreeRows } from "./store/tables";
import type { ServerOptions, SyncServer } from "./types";

/** How long a client gets to answer the goodbye at a shutdown. */
const GOODBYE_MILLISECONDS = 1000;

/**
 * Opens a database, and serves its trees to replicas over WebSocket. No replica hears of an edit
 * until it is durable. On PostgreSQL, any number of processes may serve the same trees.
 *
 * @example
 * const sync = await createSyncServer({
 *   db: "trees.db",
 *   path: "/sync/",
 *   authorize: async (request, name) => ((await mayEdit(request, name)) ? "write" : false),
 * });
 * sync.attach(httpServer);
 * @throws If the database can't be opened, or has tables of another version.
 */
export async function createSyncServer<T = unknown>(
  options: ServerOptions<T>,
): Promise<SyncServer> {
  const { db, authorize, origins, path, limits, idleAfter, settingsFor, onError } = settle(options);
  const rooms = new Map<string, Room<T>>();
  const database = await openDatabase(db, {
    onError,
    onWake(name) {
      for (const room of name === undefined ? rooms.values() : [rooms.get(name)]) room?.wake();
    },
  });
  const sockets = new WebSocketServer({ noServer: true, maxPayload: limits.messageBytes });
  const detachments: (() => void)[] = [];
  const onIdle = (name: string) => rooms.delete(name);
  const context = { database, limits, idleAfter, settingsFor, onError, onIdle };
  let closing: Promise<void> | undefined;

  function roomOf(name: string): Room<T> {
    const room = rooms.get(name) ?? new Room(name, context);
    rooms.set(name, room);
    return room;
  }

  async function admit(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    const name = nameIn(pathOf(request).slice(path.length));
    if (name === undefined) return turnAway(socket, 400, NAME_RULE);
    if (!isOriginAllowed(request, origins)) {
      return turnAway(socket, 403, "Pages of this origin may not connect.");
    }
    try {
      const rights = rightsOf(await authorize(request, name));
      if (!rights) return turnAway(socket, 403, "You may not read this tree.");
      if (closing) return turnAway(socket, 503, "The server is shutting down.");
      sockets.handleUpgrade(request, socket, head, (ws) =>
        roomOf(name).join(ws, request.socket, rights.allow),
      );
    } catch (error) {
      turnAway(socket, 500, "The server failed to judge the request.");
      onError(error, name);
    }
  }

  function checkUsable(name: string): void {
    if (!isName(name)) throw new TreeError("invalid_argument", NAME_RULE);
    if (closing) throw new TreeError("invalid_operation", "The server is closed.");
  }

  async function close(): Promise<void> {
    for (const detach of detachments) detach();
    await Promise.all(Array.from(rooms.values(), (room) => room.close()));
    rooms.clear();
    const goodbyes = Array.from(sockets.clients, (ws) => once(ws, "close").catch(() => {}));
    await Promise.race([Promise.all(goodbyes), sleep(GOODBYE_MILLISECONDS, null, { ref: false })]);
    for (const ws of sockets.clients) ws.terminate();
    await database.close();
  }

  return {
    attach(server) {
      const onUpgrade = (request: IncomingMessage, socket: Duplex, head: Buffer) => {
        const isOurs = pathOf(request).startsWith(path);
        if (!isOurs && server.listenerCount("upgrade") > 1) return;
        // Node.js has stopped listening for this, and a client may hang up while it is judged.
        socket.on("error", () => socket.destroy());
        if (isOurs) void admit(request, socket, head);
        else turnAway(socket, 404, "There is no tree at this path.");
      };
      server.on("upgrade", onUpgrade);
      detachments.push(() => server.off("upgrade", onUpgrade));
    },

    async importDocument(name, document, { replace = false } = {}) {
      checkUsable(name);
      const next = parse<T>(document, { schema: settingsFor(name).schema });
      await roomOf(name).use((tree) => {
        if (tree.size() > 1 && !replace) {
          throw new TreeError("conflict", "The tree has nodes. Pass replace to overwrite them.");
        }
        tree.apply(diff(tree, next));
      });
    },

    async exportDocument(name) {
      checkUsable(name);
      // To load a tree would make it.
      if (!(await database.locked(name, (query) => new TreeRows(query, name).exists()))) {
        throw new TreeError("not_found", `The database has no tree ${JSON.stringify(name)}.`);
      }
      checkUsable(name);
      let text = "";
      await roomOf(name).use((tree) => {
        text = stringify(tree);
      });
      return text;
    },

    async isHealthy() {
      if (closing || [...rooms.values()].some((room) => room.isFailing())) return false;
      return database.ping().then(
        () => true,
        () => false,
      );
    },

    counts: () => ({
      trees: rooms.size,
      connections: [...rooms.values()].reduce((sum, room) => sum + room.size(), 0),
    }),

    close() {
      closing ??= close();
      return closing;
    },
  };
}

/** Not through `URL`, which would take the names `.` and `..` for steps. */
function pathOf({ url = "" }: IncomingMessage): string {
  return url.split("?", 1)[0] as string;
}
