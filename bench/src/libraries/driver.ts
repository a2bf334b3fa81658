import type { Row } from "../inputs";

/** A tree addressed by ID. For a peer, that is the library and the few lines its users would add. */
export interface Driver {
  /** Throws on a repeated ID. */
  create(id: string, parent: string | null): void;
  /** Does nothing if the move would make a cycle. */
  moveBefore(id: string, other: string): void;
  index(id: string): number;
  /** Visits each node but the root, depth-first, and adds up the lengths of their IDs. */
  walk(): number;
  /** Each node's ID and its parent's, depth-first. */
  edges(): unknown[];
}

/** A way between a document's text and an ordered tree. */
export interface Codec<Loaded> {
  load(text: string): Loaded;
  save?(tree: Loaded): string;
  /** The nodes, depth-first. */
  rows(tree: Loaded): Pick<Row, "id" | "parent" | "data">[];
}
