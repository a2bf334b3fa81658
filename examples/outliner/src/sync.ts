import { LoroAdaptor } from "loro-adaptors/loro";
import type { LoroDoc } from "loro-crdt";
import { LoroWebsocketClient } from "loro-websocket/client";
import { type Cell, createCell } from "./cell";

const RETRY_MS = 2000;
/** A server that says nothing from one heartbeat to the next is taken to be gone. */
const HEARTBEAT_MS = 20_000;

type Status = "connecting" | "connected" | "disconnected";

export interface Sync {
  /** `"connected"` once the room is joined and the document has all that the server had. */
  readonly status: Cell<Status>;
  /** Starts afresh, and keeps trying. The two ends exchange what the other has missed. */
  readonly start: () => void;
  readonly stop: () => void;
  /** Starts afresh, unless stopped. */
  readonly restart: () => void;
}

export function createSync(doc: LoroDoc, url: string): Sync {
  const status = createCell<Status>("disconnected");
  /** Ends the present connection, or the wait for the next. There is none while stopped. */
  let cancel: (() => void) | undefined;

  function start(): void {
    cancel?.();
    status.set("connecting");
    cancel = connect(doc, url, () => status.set("connected"), retryLater);
  }
  function retryLater(): void {
    stop();
    const timer = setTimeout(start, RETRY_MS);
    cancel = () => clearTimeout(timer);
  }
  function stop(): void {
    cancel?.();
    cancel = undefined;
    status.set("disconnected");
  }
  function restart(): void {
    if (cancel) start();
  }

  addEventListener("online", restart);
  return { status, start, stop, restart };
}

/** The constructor drops the promise of `connect`, which rejects if the socket never opens. */
class Client extends LoroWebsocketClient {
  override connect(): Promise<void> {
    return super.connect().catch(() => {});
  }
}

/**
 * Makes one connection, and gives the function that ends it.
 *
 * loro-websocket 0.6 can reconnect by itself, but it never repeats a first join that was cut short.
 * It also closes a dead socket with a code that browsers refuse, and then waits on it for ever.
 */
function connect(doc: LoroDoc, url: string, onSynced: () => void, onLost: () => void): () => void {
  let isOver = false;
  const lose = () => {
    if (!isOver) onLost();
  };
  const client = new Client({ url, reconnect: { enabled: false }, disablePing: true });
  client.onStatusChange((status) => status === "disconnected" && lose());
  // Later updates build on one that went astray, and only a new join sends it again.
  const adaptor = new LoroAdaptor(doc, { onImportError: lose, onUpdateError: lose });

  let wasHeard = true;
  let isSynced = false;
  client.socket.addEventListener("message", () => {
    wasHeard = true;
  });
  const heartbeat = setInterval(() => {
    if (!wasHeard) return lose();
    wasHeard = false;
    // Before that, an answer would hide a join that is stuck.
    if (isSynced) client.socket.send("ping");
  }, HEARTBEAT_MS);

  async function join(): Promise<void> {
    await client.waitConnected();
    const room = await client.join({
      roomId: "outline",
      crdtAdaptor: adaptor,
      onStatusChange: (status) => status === "error" && lose(),
    });
    await room.waitForReachingServerVersion();
    isSynced = true;
    if (!isOver) onSynced();
  }
  join().catch(lose);

  return () => {
    isOver = true;
    clearInterval(heartbeat);
    adaptor.destroy();
    client.destroy();
  };
}
