import { TreeError } from "@copse/core";
import ReconnectingWebSocket from "partysocket/ws";
import { checkLimit } from "../parts/arguments";
import type { Link } from "../parts/connection";
import type { Replica } from "../replica/types";

/** Options of {@link connectSocket}. */
export interface SocketOptions {
  /** After this many milliseconds of silence it asks the hub for a sign of life. 20,000 unless given. */
  readonly checkAfter?: number;
  /** The longest wait between two attempts to connect, in milliseconds. 10,000 unless given. */
  readonly maxDelay?: number;
  /** The class to use where there is no global `WebSocket`, such as that of `ws` in Node.js 20. */
  readonly WebSocket?: {
    /** Opens a connection. */
    new (url: string): object;
  };
}

const MAX_PATIENCE = 64;

/**
 * Keeps a replica connected to a hub over WebSocket. It reconnects with a growing delay, at once
 * when the browser comes online, and when a connection has silently died.
 *
 * @example
 * const disconnect = connectSocket(replica, "wss://example.com/sync/notes");
 * @param url - The address, or a function that gives it for each attempt, as with a fresh token.
 * @returns The function that disconnects for good.
 */
export function connectSocket<T>(
  replica: Replica<T>,
  url: string | (() => string | Promise<string>),
  { checkAfter = 20_000, maxDelay = 10_000, WebSocket: given }: SocketOptions = {},
): () => void {
  checkLimit(checkAfter, "checkAfter", 1);
  checkLimit(maxDelay, "maxDelay", 1);
  if (typeof url !== "function" && !/^((ws|http)s?:\/)?\//.test(url)) {
    throw new TreeError("invalid_argument", "Expected an address such as wss://example.com/notes.");
  }
  const address = async () => (typeof url === "function" ? url() : url);
  const socket = new ReconnectingWebSocket(address, null, {
    WebSocket: quiet((given ?? globalThis.WebSocket) as typeof WebSocket | undefined),
    // At random, so that a server which restarts is not met by all of its clients at once.
    minReconnectionDelay: Math.min(250 + Math.random() * 500, maxDelay),
    maxReconnectionDelay: maxDelay * (1 - Math.random() / 4),
    reconnectionDelayGrowFactor: 2,
    connectionTimeout: 10_000,
    // The replica knows what to send again.
    maxEnqueuedMessages: 0,
  });
  let link: Link | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** On a slow line, a long message in either direction is silence too, until all of it has come. */
  let patience = 1;

  function greet(): void {
    link = replica.connect((text) => socket.send(text));
    watch();
  }

  function watch(): void {
    clearTimeout(timer);
    timer = setTimeout(onSilence, checkAfter * patience);
  }

  /** Browsers can't ping, but a hub answers every hello. */
  function onSilence(): void {
    if (replica.status() === "in-step") {
      greet();
    } else {
      patience = Math.min(2 * patience, MAX_PATIENCE);
      socket.reconnect();
    }
  }

  function hangUp(): void {
    clearTimeout(timer);
    link?.close();
  }

  function onOnline(): void {
    if (socket.readyState !== socket.OPEN) socket.reconnect();
  }

  function onOffline(): void {
    socket.reconnect();
  }

  socket.onopen = greet;
  socket.onclose = hangUp;
  socket.onmessage = ({ data }) => {
    try {
      link?.receive(data);
    } finally {
      if (replica.pendingCount() === 0) patience = 1;
      if (socket.readyState === socket.OPEN) watch();
    }
  };
  globalThis.addEventListener?.("online", onOnline);
  globalThis.addEventListener?.("offline", onOffline);
  return () => {
    globalThis.removeEventListener?.("online", onOnline);
    globalThis.removeEventListener?.("offline", onOffline);
    socket.close();
    hangUp();
  };
}

/** A socket of `ws` throws an error that nobody listens to, as one that was given up on has. */
function quiet(Base: typeof WebSocket | undefined): typeof WebSocket {
  if (!Base) {
    const message = "This runtime has no WebSocket. Pass one, such as that of ws, as an option.";
    throw new TreeError("invalid_operation", message);
  }
  return class extends Base {
    constructor(url: string | URL) {
      super(url);
      this.addEventListener("error", () => {});
    }
  };
}
