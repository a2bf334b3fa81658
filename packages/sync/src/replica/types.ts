import type { AnchoredChange, ErrorCode, Tree } from "@copse/core";
import type { Link, Send } from "../parts/connection";

/** A replica as plain JSON. Store it whole: only Copse reads the rest of it. */
export interface SavedReplica {
  /** The version of the format. */
  readonly version: 1;
}

/** Options of {@link createReplica}. */
export interface ReplicaOptions {
  /** What {@link Replica.save} gave at any earlier time. The tree must then be empty. */
  readonly saved?: SavedReplica;
  /** The ID of this start of the replica, which must never be used again. Random unless given. */
  readonly id?: string;
}

/** `"in-step"` means that it shows all that it has heard. Its own edits may still be pending. */
export type ReplicaStatus = "offline" | "catching-up" | "in-step";

/** An edit that was taken back, and why. */
export interface Refused<T = unknown> {
  /** The kind of reason. */
  readonly code: ErrorCode;
  /** The reason in words, such as a rule gave it. */
  readonly message: string;
  /** The edit. `land(tree, changes)` makes it again. */
  readonly changes: readonly AnchoredChange<T>[];
  /** Whether the hub could not tell if it had had the edit, as after a restore from a backup. */
  readonly mayHaveLanded: boolean;
}

/** Keeps a tree in step with a hub. The events that it causes have it as their `origin`. */
export interface Replica<T = unknown> {
  /** Opens a connection to the hub, in place of any other, and says hello at once. */
  connect(send: Send): Link;
  /** How many of this tree's edits the hub has yet to answer. O(1). */
  pendingCount(): number;
  /** Whether it is connected, and has caught up. O(1). */
  status(): ReplicaStatus;
  /** Hears when the status or the pending count changes. Returns the function that unsubscribes. */
  onChange(listener: () => void): () => void;
  /** Hears of each edit that was taken back. Returns the function that unsubscribes. */
  onRefused(listener: (refused: Refused<T>) => void): () => void;
  /**
   * Hears that the hub is on another history, as after a restore from a backup. The tree is by then
   * the hub's, and `previous` is a copy of what it was. Returns the function that unsubscribes.
   */
  onReset(listener: (previous: Tree<T>) => void): () => void;
  /**
   * Hears of rubbish, of the hub's complaints, of data that the tree's schema refuses, and of what
   * `send` threw. Returns the function that unsubscribes.
   */
  onError(listener: (error: unknown) => void): () => void;
  /**
   * The tree and its pending edits, for the `saved` option. O(n).
   *
   * @throws `TreeError` `invalid_operation` inside a transaction.
   */
  save(): SavedReplica;
  /** Closes the connection, and stops following the tree. */
  dispose(): void;
}
