import type { Tree } from "@copse/core";
import type { Limits } from "@copse/json";

/** Text, or bytes in UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. */
export type Source = string | Uint8Array | ArrayBuffer;

/** What every reader takes. */
export interface ReadOptions extends Limits {
  /** Keeps orphans, cycles and repeated IDs, in formats that link nodes by ID, instead of failing. */
  readonly repair?: boolean;
  /** Is told each thing that the reader did beyond reading: an inference, a fix, a skipped title. */
  readonly report?: (message: string) => void;
  /** How messages are to name an option, and any value that they advise: as your flag, say. */
  readonly spellOption?: (option: string, value?: string | false) => string;
  /** Is called if the file has no IDs, so that the nodes get numbers or their paths instead. */
  readonly onImpliedIds?: () => void;
}

/**
 * A way to read trees, write them, or both. Labels live in `data.name`. `Reading` and `Writing` are
 * its own options for each.
 */
export interface Format<Reading extends object = object, Writing extends object = Reading> {
  /** What the `copse` command calls it. */
  readonly name: string;
  /** The endings of its files' names, in lower case, such as `".csv"`. */
  readonly extensions?: readonly string[];
  /** Whether a text that starts like this looks like the format. */
  readonly recognise?: (start: string) => boolean;
  /** Gives a whole tree, or throws a `TreeError` that names the line and the cause. */
  read?(source: Source, options?: Reading & ReadOptions): Tree;
  /** Gives the tree as text, or throws a `TreeError` if it can't be written so. */
  write?<T>(tree: Tree<T>, options?: Writing): string;
}
