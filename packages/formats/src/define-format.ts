import { type Tree, TreeError } from "@copse/core";
import { decode, decodeExactly, startOf } from "./decode";
import type { Format, ReadOptions } from "./format";
import { foreignFormat } from "./infer/foreign";
import { refuse } from "./parts/problems";

/** A {@link Format} whose reader gets clean text, and whose options are always there. */
export interface FormatDefinition<Reading extends object = object, Writing extends object = Reading>
  extends Omit<Format, "read" | "write"> {
  /** Reads text that is decoded, within the size limit, and has `\n` for `\r\n`. */
  read?(text: string, options: Reading & ReadOptions): Tree;
  /** Gives the reader each line end as the file has it, for a format whose quoted text can hold one. */
  readonly keepsLineEnds?: boolean;
  /** Writes a tree. */
  write?(tree: Tree, options: Writing): string;
}

/** Makes a format that reads and writes. Its reader then takes text or bytes. */
export function defineFormat<Reading extends object = object, Writing extends object = Reading>(
  definition: FormatDefinition<Reading, Writing> &
    Required<Pick<FormatDefinition<Reading, Writing>, "read" | "write">>,
): Format<Reading, Writing> & Required<Pick<Format<Reading, Writing>, "read" | "write">>;
/** Makes a format that only reads. */
export function defineFormat<Reading extends object = object, Writing extends object = Reading>(
  definition: FormatDefinition<Reading, Writing> &
    Required<Pick<FormatDefinition<Reading, Writing>, "read">>,
): Format<Reading, Writing> & Required<Pick<Format<Reading, Writing>, "read">>;
/** Makes a format that only writes. */
export function defineFormat<Reading extends object = object, Writing extends object = Reading>(
  definition: FormatDefinition<Reading, Writing> &
    Required<Pick<FormatDefinition<Reading, Writing>, "write">>,
): Format<Reading, Writing> & Required<Pick<Format<Reading, Writing>, "write">>;
export function defineFormat({ read, write, keepsLineEnds, ...rest }: FormatDefinition): Format {
  const readSource: Format["read"] = (source, options = {}) => {
    const text = (keepsLineEnds ? decodeExactly : decode)(source, options);
    try {
      return read?.(text, options) as Tree;
    } catch (error) {
      // A fault on some line is the wrong reason to give for a file in another format.
      const isInvalid = error instanceof TreeError && error.code === "invalid_document";
      const start = startOf(text);
      const other = isInvalid && rest.recognise?.(start) === false && foreignFormat(start);
      if (other) refuse(1, `this is ${other}, not ${rest.name}.`);
      throw error;
    }
  };
  return {
    ...rest,
    ...(read && { read: readSource }),
    ...(write && { write: (tree, options = {}) => write(asTree(tree), options) }),
  };
}

/** A node can be walked as a tree can, so some writers would give its whole tree without a word. */
export function asTree<T>(tree: Tree<T>): Tree {
  if (typeof tree?.records === "function") return tree as Tree;
  const message = "Expected a tree to write. For a subtree, make one with build(node).";
  throw new TreeError("invalid_argument", message);
}
