import type { Socket } from "node:net";
import { dial, listen, onLines } from "./lines.js";
import type { Random } from "./random.js";

/** Counting messages, not bytes, lets even a long backlog through in the end. */
const MAX_MESSAGES = 60;
const MAX_OUTAGE_MS = 40;

/** Any replica that edits has a third message, after its hello and welcome. */
const FIRST_CUT = 3;

export interface FaultyLink {
  port: number;
  /** Settles when the replica first connects. */
  arrival: Promise<void>;
  /** How many connections it has cut, and how many of them within a message. */
  cuts: { all: number; midLine: number };
  close(): void;
}

/**
 * A proxy for one replica. It passes nothing on until `start` settles, and then cuts each
 * connection before, within or just after a message, in either direction, and stays down a while.
 */
export async function startProxy(
  hubPort: number,
  random: Random,
  start: Promise<void>,
): Promise<FaultyLink> {
  const sockets = new Set<Socket>();
  const cuts = { all: 0, midLine: 0 };
  let outage = start;

  function track(socket: Socket): Socket {
    sockets.add(socket);
    return socket.on("close", () => sockets.delete(socket));
  }

  function cut(message: Buffer, to: Socket, from: Socket): void {
    const within = 1 + random.below(message.length - 1);
    const length = cuts.all === 0 ? within : random.pick([0, within, within, message.length]);
    cuts.all++;
    if (length === within) cuts.midLine++;
    outage = new Promise((resolve) => setTimeout(resolve, random.below(MAX_OUTAGE_MS)));
    to.end(message.subarray(0, length));
    from.destroy();
  }

  function join(replica: Socket): void {
    if (replica.destroyed) return;
    const hub = track(dial(hubPort));
    let left = cuts.all === 0 ? FIRST_CUT : 1 + random.below(MAX_MESSAGES);

    for (const [from, to] of [
      [replica, hub],
      [hub, replica],
    ] as const) {
      from.on("close", () => to.end());
      onLines(from, (line) => {
        left--;
        if (left > 0) to.write(`${line}\n`);
        if (left === 0) cut(Buffer.from(`${line}\n`), to, from);
      });
    }
  }

  const { server, port } = await listen((replica) => {
    track(replica);
    void outage.then(() => join(replica));
  });

  return {
    port,
    cuts,
    arrival: new Promise((resolve) => server.once("connection", () => resolve())),
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
