import type { Item, Row } from "../inputs";

/** A tree addressed by ID. For a peer, that is the library and the few lines its users would add. */
export interface Driver {
  /** Throws on a repeated ID. */
  create(id: string, parent: string | null, data: Item): void;
  /** Does nothing if the move would make a cycle. */
  moveBefore(id: string, other: string): void;
  index(id: string): number;
  /** Visits each node but the root, depth-first, and adds up the sizes in their data. */
  walk(): number;
  /** Each node's ID and its parent's, depth-first. */
  edges(): unknown[];
}

/** Creates the rows in turn. */
export function fill(tree: Driver, rows: readonly Row[]): Driver {
  for (const { id, parent, data } of rows) tree.create(id, parent, data);
  return tree;
}

/** A way between a document's text and an ordered tree. */
export interface Codec<Loaded> {
  load(text: string): Loaded;
  save?(tree: Loaded): string;
  /** The nodes, depth-first. */
  rows(tree: Loaded): Pick<Row, "id" | "parent" | "data">[];
}
