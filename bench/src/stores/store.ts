import type { Item, Row } from "../inputs";

/** An app's state: a tree whose every edit is heard of and can be undone. */
export interface Store {
  rename(id: string, name: string): void;
  create(id: string, parent: string, data: Item): void;
  /** Makes a node the first child of `parent`. */
  moveFirst(id: string, parent: string): void;
  undo(): void;
  /** An immutable picture of the whole tree, which is a new object after each edit. */
  snapshot(): unknown;
  /** Each node's ID, its parent's and its name, depth-first. Not measured. */
  rows(): unknown[];
}

/** `listener` gets a description of each change. */
export type MakeStore = (rows: readonly Row[], listener: (change: unknown) => void) => Store;
