import type { Tree } from "@copse/core";
import { decode } from "./decode";

/** Text, or bytes in UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. */
export type Source = string | Uint8Array | ArrayBuffer;

/** What every reader takes. */
export interface ReadOptions {
  /** The most bytes, or characters of text, to take. 256 MiB unless given. */
  readonly maxBytes?: number;
  /** Keeps orphans, cycles and repeated IDs, in formats that link nodes by ID, instead of failing. */
  readonly repair?: boolean;
  /** Is told each thing that the reader did beyond reading: a fix, a skipped title, a code page. */
  readonly report?: (message: string) => void;
}

/** A way to read trees, write them, or both. Labels live in `data.name`. */
export interface Format<Options extends object = object> {
  /** What the `copse` command calls it. */
  readonly name: string;
  /** The endings of its files' names, in lower case, such as `".csv"`. */
  readonly extensions?: readonly string[];
  /** Whether a text that starts like this looks like the format. */
  readonly recognise?: (start: string) => boolean;
  /** Gives a whole tree, or throws a `TreeError` that names the line and the cause. */
  read?(source: Source, options?: Options & ReadOptions): Tree;
  /** Gives the tree as text, or throws a `TreeError` if it can't be written so. */
  write?<T>(tree: Tree<T>, options?: Options): string;
}

/** A {@link Format} whose reader gets clean text, and whose options are always there. */
export interface FormatDefinition<Options extends object = object>
  extends Pick<Format, "name" | "extensions" | "recognise"> {
  /** Reads text that is decoded, within the size limit, and has `\n` for `\r\n`. */
  read?(text: string, options: Options & ReadOptions): Tree;
  /** Writes a tree. */
  write?(tree: Tree, options: Options): string;
}

/** Makes a format that reads and writes. Its reader then takes any {@link Source}. */
export function defineFormat<Options extends object = object>(
  definition: FormatDefinition<Options> &
    Required<Pick<FormatDefinition<Options>, "read" | "write">>,
): Format<Options> & Required<Pick<Format<Options>, "read" | "write">>;
/** Makes a format that only reads. */
export function defineFormat<Options extends object = object>(
  definition: FormatDefinition<Options> & Required<Pick<FormatDefinition<Options>, "read">>,
): Format<Options> & Required<Pick<Format<Options>, "read">>;
/** Makes a format that only writes. */
export function defineFormat<Options extends object = object>(
  definition: FormatDefinition<Options> & Required<Pick<FormatDefinition<Options>, "write">>,
): Format<Options> & Required<Pick<Format<Options>, "write">>;
export function defineFormat({ read, write, ...rest }: FormatDefinition): Format {
  return {
    ...rest,
    ...(read && { read: (source, options = {}) => read(decode(source, options), options) }),
    ...(write && { write: (tree, options = {}) => write(tree as Tree, options) }),
  };
}
