import { type NodeRecord, type Tree, TreeError } from "@copse/core";
import { describe } from "./describe";
import { documentText, literal } from "./document-text";

/** Options of {@link stringify}. */
export interface StringifyOptions {
  /** Spaces a level, or the white space to use, as for `JSON.stringify`. None unless given. */
  readonly indent?: number | string;
}

/**
 * Writes a tree as a document, its records depth-first: the same text for the same tree, however
 * it was built. Keys inside data keep their order. O(size).
 *
 * @throws `TreeError` `invalid_data` for a lone surrogate, which other runtimes can't read.
 */
export function stringify<T>(tree: Tree<T>, { indent = 0 }: StringifyOptions = {}): string {
  if (
    typeof indent === "string" ? /[^ \t]/.test(indent) : !Number.isInteger(indent) || indent < 0
  ) {
    const message = `indent must be a count, or spaces or tabs, but found ${describe(indent)}.`;
    throw new TreeError("invalid_argument", message);
  }
  const lineBreak = indent ? "\n" : "";
  const write = indent ? (record: NodeRecord<T>) => indented(record, indent) : compact;
  let text = "";
  for (const piece of documentText(tree, tree.records(), write, lineBreak)) text += piece;
  return text;
}

function compact<T>({ id, parent, data, index }: NodeRecord<T>): string {
  const key = literal(id);
  return `${key}:{"id":${key},"parent":${literal(parent)},"data":${JSON.stringify(data)},"index":${index}}`;
}

function indented<T>(record: NodeRecord<T>, indent: number | string): string {
  // A document of this one record, less its braces and their line breaks.
  return JSON.stringify({ [record.id]: record }, null, indent).slice(2, -2);
}
