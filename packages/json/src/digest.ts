import type { NodeRecord, Tree } from "@copse/core";
import canonicalize from "canonicalize";
import { documentText, literal } from "./document-text";
import { sha256 } from "./sha256";

/**
 * The SHA-256 of a tree's document in RFC 8785 form, in lower-case hex. Equal trees have equal
 * digests in every runtime, whatever the order of the keys in their data. O(n log n).
 *
 * @throws `TreeError` `invalid_data` for a lone surrogate, which has no UTF-8.
 */
export function digest<T>(tree: Tree<T>): string {
  const records = tree.records().sort((a, b) => (a.id < b.id ? -1 : 1));
  return sha256(documentText(tree, records, canonical));
}

function canonical<T>({ data, id, index, parent }: NodeRecord<T>): string {
  const key = literal(id);
  return `${key}:{"data":${canonicalize(data)},"id":${key},"index":${index},"parent":${literal(parent)}}`;
}
