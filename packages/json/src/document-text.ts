// A document is written as text from the start: one object with a key a node would cost more than
// all the rest.
import type { NodeRecord, Tree } from "@copse/core";
import { checkPortable, hasLoneSurrogate } from "./portable";

/** So many small strings are joined at a time. They then die young, where collecting is free. */
const BATCH = 256;

/**
 * The text of a document, in pieces. `write` gives a record's key, colon and value.
 *
 * @throws `TreeError` `invalid_data` for a lone surrogate.
 */
export function* documentText<T>(
  tree: Tree<T>,
  records: readonly NodeRecord<T>[],
  write: (record: NodeRecord<T>) => string,
  lineBreak = "",
): Iterable<string> {
  for (let at = 0; at < records.length; at += BATCH) {
    const batch = records
      .slice(at, at + BATCH)
      .map(write)
      .join(`,${lineBreak}`);
    if (hasLoneSurrogate(batch)) checkPortable(tree);
    yield (at ? "," : "{") + lineBreak;
    yield batch;
  }
  yield records.length ? `${lineBreak}}` : "{}";
}

/** `JSON.stringify`, without its cost per call for the usual ID, which needs no escape. */
export function literal(id: string | null): string {
  return id !== null && /^[\w.:/ -]*$/.test(id) ? `"${id}"` : JSON.stringify(id);
}
