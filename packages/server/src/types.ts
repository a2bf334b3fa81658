import type { EventEmitter } from "node:events";
import type { IncomingMessage } from "node:http";
import type { Rule, Schema } from "@copse/core";
import type { Source } from "@copse/json";
import type { ConnectOptions } from "@copse/sync";

/**
 * What a connection may do with a tree: nothing, read it, write it, or read it and make the changes
 * that a function allows.
 */
export type Access<T = unknown> =
  false | "read" | "write" | NonNullable<ConnectOptions<T>["allow"]>;

/** What judges every edit of a tree. Processes that share a database should have the same. */
export interface TreeSettings<T = unknown> {
  /** Must accept all data, that which is stored already too. */
  readonly schema?: Schema<T>;
  /** Each may refuse a proposal. */
  readonly rules?: readonly Rule<T>[];
}

/** What one connection may cost. Past a limit it gets `limit_exceeded`, and is closed. */
export interface Limits {
  /** The longest message to take. 16 MiB unless given. */
  readonly messageBytes?: number;
  /** The lasting rate of messages, with bursts of five seconds' worth. 1,000 unless given. */
  readonly messagesPerSecond?: number;
  /** How much may wait, in either direction, besides the longest message. 16 MiB unless given. */
  readonly backlogBytes?: number;
}

/** Options of {@link createSyncServer}. */
export interface ServerOptions<T = unknown> {
  /** The path of a SQLite file, which is made if need be, or a `postgres://` URL. */
  readonly db: string;
  /** Says what a request may do with the tree that it names. It is asked once for each connection. */
  readonly authorize: (request: IncomingMessage, name: string) => Access<T> | Promise<Access<T>>;
  /** Gives a tree's schema and rules. It is asked each time that the tree is loaded. */
  readonly settingsFor?: (name: string) => TreeSettings<T>;
  /** What comes before a tree's name in a URL. `"/"` unless given. */
  readonly path?: string;
  /** The origins whose pages may connect. Unless given, those on the host that the request names. */
  readonly origins?: readonly string[];
  /** What one connection may cost. */
  readonly limits?: Limits;
  /** For how many milliseconds a tree with no connection stays in memory. 30,000 unless given. */
  readonly idleAfter?: number;
  /** Hears of faults in the database and in your own functions. They go to the console unless given. */
  readonly onError?: (error: unknown, name?: string) => void;
}

/** Serves the trees of one database. */
export interface SyncServer {
  /** Takes the requests for a WebSocket under its path that come to an HTTP or HTTPS server. */
  attach(server: EventEmitter): void;
  /**
   * Makes a tree match a document, as one edit that its rules judge and its replicas hear of.
   *
   * @throws `TreeError` `conflict` if the tree has nodes, unless `replace` is true.
   */
  importDocument(
    name: string,
    document: Source,
    options?: {
      /** Whether the document may take the place of nodes that the tree has. */
      readonly replace?: boolean;
    },
  ): Promise<void>;
  /**
   * A tree as a document.
   *
   * @throws `TreeError` `not_found` if the database has no such tree.
   */
  exportDocument(name: string): Promise<string>;
  /** Whether the database answers, and the last try to use each tree in memory worked. */
  isHealthy(): Promise<boolean>;
  /** How many trees are in memory, and how many connections are open. */
  counts(): Record<"trees" | "connections", number>;
  /** Stores what has come, closes every connection and then the database. */
  close(): Promise<void>;
}
