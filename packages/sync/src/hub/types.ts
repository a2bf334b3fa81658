import type { Change, Tree } from "@copse/core";
import type { Link, Send } from "../parts/connection";
import type { Entry } from "../protocol/messages";

/** A hub as plain JSON. Store it whole: only Copse reads the rest of it. */
export interface SavedHub {
  /** The version of the format. */
  readonly version: 1;
  /** The last entry that it covers. Stored entries up to this version are no longer needed. */
  readonly at: {
    /** That entry's epoch. */
    readonly epoch: string;
    /** That entry's version. */
    readonly version: number;
  };
}

/** Options of {@link createHub}. */
export interface HubOptions<T = unknown> {
  /**
   * Stores new entries. No replica hears of them until it returns, or its promise is fulfilled;
   * meanwhile more gather for the next call. If it fails, the hub stops, and tells `onError`
   * or else throws.
   */
  readonly store?: (entries: readonly Entry<T>[]) => unknown;
  /** What {@link Hub.save} gave, to go on from. The tree must then be empty. */
  readonly saved?: SavedHub;
  /** With `saved`: the entries that were stored since, in order. Earlier ones are skipped. */
  readonly entries?: readonly Entry<T>[];
  /** The most entries to keep for replicas that are behind. 50,000 unless given. */
  readonly logLimit?: number;
  /** The most runs, refusals and epochs to remember, of each. 10,000 unless given. */
  readonly memoryLimit?: number;
  /** The longest message to take, in bytes of UTF-8, from 4,096 up. 64 MiB unless given. */
  readonly maxBytes?: number;
  /** The ID of this start of the hub, which must never be used again. Random unless given. */
  readonly id?: string;
}

/** Options of {@link Hub.connect}. */
export interface ConnectOptions<T = unknown> {
  /**
   * Whether this connection may make the changes that a proposal came to, with the tree as they
   * left it. Anything but `true` refuses them with `rule_violation`, and a string says why.
   */
  readonly allow?: (changes: readonly Change<T>[], tree: Tree<T>) => boolean | string;
  /** The `origin` of the events that its proposals cause. The hub unless given. */
  readonly origin?: unknown;
}

/** Holds the true tree, and puts everyone's edits in order. */
export interface Hub<T = unknown> {
  /** Opens a connection to one replica. */
  connect(send: Send, options?: ConnectOptions<T>): Link;
  /**
   * Hears of rubbish from a replica, and of what `send`, `store`, `allow` or a rule threw.
   *
   * @returns The function that unsubscribes.
   */
  onError(listener: (error: unknown) => void): () => void;
  /**
   * The tree and all that the hub remembers, for the `saved` option. O(n).
   *
   * @throws `TreeError` `invalid_operation` inside a transaction.
   */
  save(): SavedHub;
  /**
   * Takes the next entries from another hub on the same store, and passes them on to this one's
   * replicas. Hubs that share a log must take turns: follow, receive and store under one lock.
   *
   * @throws `TreeError` `invalid_document` unless they follow this hub's last entry.
   */
  follow(entries: readonly Entry<T>[]): void;
  /** Closes every connection, and stops following the tree. */
  dispose(): void;
}
