import type { Data, DataInput } from "./data";

/** What a delete does with the node's children. */
export const DeleteStrategy = {
  /** Fail with `has_children` unless the node is a leaf. */
  Refuse: "refuse",
  /** Delete the whole subtree. */
  Cascade: "cascade",
  /** Hand the children to the node's parent. */
  Reattach: "reattach",
} as const;

/** What a delete does with the node's children. */
export type DeleteStrategy = (typeof DeleteStrategy)[keyof typeof DeleteStrategy];

/** A place in a tree. */
export interface Position {
  /** The parent's ID, or `null` at the top level. */
  readonly parent: string | null;
  /** The place among the parent's children, from 0. */
  readonly index: number;
}

/** One node as plain JSON. */
export interface NodeRecord<T = unknown> extends Position {
  /** The node's ID. */
  readonly id: string;
  /** The node's data. */
  readonly data: Data<T>;
}

/** A request for one edit, as plain JSON. A `parent` of `null` is the root. */
export type Op<T = unknown> =
  | {
      readonly op: "create";
      readonly id: string;
      readonly parent: string | null;
      readonly index?: number;
      readonly data?: DataInput<T>;
    }
  | {
      readonly op: "move";
      readonly id: string;
      readonly parent: string | null;
      readonly index?: number;
    }
  | { readonly op: "set"; readonly id: string; readonly data: DataInput<T> }
  | {
      readonly op: "delete";
      readonly id: string;
      readonly strategy?: DeleteStrategy;
      readonly inPlace?: boolean;
    };

/** An edit as it happened, with real indexes and what it takes to undo it. It is a valid op. */
export type Change<T = unknown> =
  | ({ readonly op: "create" } & NodeRecord<T>)
  | ({ readonly op: "move"; readonly id: string; readonly from: Position } & Position)
  | { readonly op: "set"; readonly id: string; readonly data: Data<T>; readonly previous: Data<T> }
  | {
      readonly op: "delete";
      readonly id: string;
      readonly strategy?: "cascade";
      /** The records of the subtree, depth-first, the node first. */
      readonly removed: readonly NodeRecord<T>[];
    };
