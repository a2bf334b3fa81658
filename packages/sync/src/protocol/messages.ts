// The messages of spec/sync.md.
import type { AnchoredChange, Change, ErrorCode, Op, Tree } from "@copse/core";

export const VERSION = 1;

export interface Position {
  readonly epoch: string;
  readonly version: number;
}

export interface ProposalId {
  readonly run: string;
  readonly seq: number;
}

export interface Refusal {
  readonly code: ErrorCode;
  readonly message: string;
}

export type Proposal<T> = ProposalId &
  ({ readonly changes: readonly AnchoredChange<T>[] } | { readonly refusal: Refusal });

/** One item of a hub's log, as plain JSON: an edit, or the refusal of one. */
export interface Entry<T = unknown> {
  /** The start of the hub that made it. */
  readonly epoch: string;
  /** Its number in the log, from 1. */
  readonly version: number;
  /** What it did to the tree. */
  readonly ops: readonly Op<T>[];
  /** The start of the replica that proposed it. An edit of the hub's own has none. */
  readonly run?: string;
  /** The proposal's number in that run. */
  readonly seq?: number;
  /** Why the proposal was refused, if it was. */
  readonly refusal?: {
    /** The kind of reason. */
    readonly code: ErrorCode;
    /** The reason in words. */
    readonly message: string;
  };
}

export interface WireRecord<T> {
  readonly id: string;
  readonly parent: string | null;
  readonly data: T | null;
}

/** What a hub knows of a run's proposals. */
export interface Report {
  readonly run: string;
  readonly first: number;
  readonly last: number;
  readonly refusals: readonly (Refusal & { readonly seq: number })[];
  readonly resend: boolean;
}

export interface Hello {
  readonly type: "hello";
  readonly session: string;
  readonly at: Position | null;
  readonly runs: readonly string[];
  readonly whole?: boolean;
}

export interface Propose<T> {
  readonly type: "propose";
  readonly at: Position;
  readonly follows: ProposalId | null;
  readonly proposals: readonly Proposal<T>[];
}

export interface Entries<T> {
  readonly type: "entries";
  readonly session: string;
  readonly entries: readonly Entry<T>[];
}

export interface Document<T> {
  readonly records: readonly WireRecord<T>[];
  readonly runs: readonly Report[];
  readonly reset: boolean;
}

export type Welcome<T> = {
  readonly type: "welcome";
  readonly session: string;
  readonly at: Position;
  readonly maxBytes: number;
} & ({ readonly entries: readonly Entry<T>[] } | Document<T>);

export type FromReplica<T> = Hello | Propose<T>;

export type FromHub<T> =
  Welcome<T> | Entries<T> | { readonly type: "resync" } | ({ readonly type: "error" } & Refusal);

/** Changes as an entry has them, without what it takes to undo them. */
export function opsOf<T>(changes: readonly Change<T>[]): Op<T>[] {
  return changes.map((change) => {
    const { op, id } = change;
    if (op === "delete") return { op, id, strategy: "cascade" };
    if (op === "set") return { op, id, data: change.data };
    const { parent, index } = change;
    return op === "move" ? { op, id, parent, index } : { op, id, parent, index, data: change.data };
  });
}

export function recordsOf<T>(tree: Tree<T>): WireRecord<T>[] {
  return tree.records().map(({ id, parent, data }) => ({ id, parent, data: data as T }));
}

/** The ops that give an empty tree some records. */
export function creating<T>(records: readonly WireRecord<T>[]): Op<T>[] {
  return records.map(({ id, parent, data }) => ({ op: "create", id, parent, data }));
}
