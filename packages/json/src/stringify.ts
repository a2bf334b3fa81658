import { type Tree, TreeError } from "@copse/core";
import { checkPortable, hasLoneSurrogate } from "./portable";
import { describe } from "./problems";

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
  const text = indent ? indented(tree, indent) : compact(tree);
  if (hasLoneSurrogate(text)) checkPortable(tree);
  return text;
}

/** Written as text from the start: an object with a key a node costs more than all the rest. */
function compact<T>(tree: Tree<T>): string {
  const members = tree.records().map(({ id, parent, data, index }) => {
    const key = JSON.stringify(id);
    return `${key}:{"id":${key},"parent":${JSON.stringify(parent)},"data":${JSON.stringify(data)},"index":${index}}`;
  });
  return `{${members.join(",")}}`;
}

function indented<T>(tree: Tree<T>, indent: number | string): string {
  const members = tree.records().map(({ id, parent, data, index }) =>
    // A document of this one record, less its braces and their line breaks.
    JSON.stringify({ [id]: { id, parent, data, index } }, null, indent).slice(2, -2),
  );
  return members.length ? `{\n${members.join(",\n")}\n}` : "{}";
}
