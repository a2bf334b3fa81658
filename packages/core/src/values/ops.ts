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

/** A request for one edit, as plain JSON. */
export type Op<T = unknown> =
  | {
      /** Adds a leaf. */
      readonly op: "create";
      /** An ID that the tree lacks. */
      readonly id: string;
      /** `null` is the root. */
      readonly parent: string | null;
      /** Where it ends up, clamped. Last if left out. */
      readonly index?: number;
      /** `null` if left out. */
      readonly data?: DataInput<T>;
    }
  | {
      /** Moves a subtree. */
      readonly op: "move";
      /** The node at its top. */
      readonly id: string;
      /** `null` is the root. */
      readonly parent: string | null;
      /** Where it ends up, clamped. Last if left out. */
      readonly index?: number;
    }
  | {
      /** Replaces a node's data. */
      readonly op: "set";
      /** The node. */
      readonly id: string;
      /** Its new data, whole. */
      readonly data: DataInput<T>;
    }
  | {
      /** Deletes a node. */
      readonly op: "delete";
      /** The node. */
      readonly id: string;
      /** `"refuse"` if left out. */
      readonly strategy?: DeleteStrategy;
      /** With `"reattach"`: the children take its place, instead of going last. */
      readonly inPlace?: boolean;
    };

/** An edit as it happened, with real indexes and what it takes to undo it. It is a valid op. */
export type Change<T = unknown> =
  | (NodeRecord<T> & {
      /** A leaf was added. */
      readonly op: "create";
    })
  | (Position & {
      /** A subtree was moved. */
      readonly op: "move";
      /** The node at its top. */
      readonly id: string;
      /** Where it was. */
      readonly from: Position;
    })
  | {
      /** A node's data was replaced. */
      readonly op: "set";
      /** The node. */
      readonly id: string;
      /** Its new data. */
      readonly data: Data<T>;
      /** Its old data. */
      readonly previous: Data<T>;
    }
  | {
      /** A subtree was deleted. A reattach is a move for each child, and then this. */
      readonly op: "delete";
      /** The node at its top. */
      readonly id: string;
      /** There only if that was asked for. */
      readonly strategy?: "cascade";
      /** The records of the subtree, depth-first, the node first. */
      readonly removed: readonly NodeRecord<T>[];
    };
