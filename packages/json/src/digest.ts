import type { NodeRecord, Tree } from "@copse/core";
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import canonicalize from "canonicalize";
import { documentText, literal } from "./document-text";

/**
 * The SHA-256 of a tree's document in RFC 8785 form, in lower-case hex. Equal trees have equal
 * digests in every runtime, whatever the order of the keys in their data. O(n log n).
 *
 * @throws `TreeError` `invalid_data` for a lone surrogate, which has no UTF-8.
 */
export function digest<T>(tree: Tree<T>): string {
  const records = tree.records().sort((a, b) => (a.id < b.id ? -1 : 1));
  const hash = sha256.create();
  for (const piece of documentText(tree, records, canonical)) hash.update(utf8Of(piece));
  return bytesToHex(hash.digest());
}

function canonical<T>({ data, id, index, parent }: NodeRecord<T>): string {
  const key = literal(id);
  return `${key}:{"data":${canonicalize(data)},"id":${key},"index":${index},"parent":${literal(parent)}}`;
}

function utf8Of(text: string): Uint8Array {
  if (typeof TextEncoder !== "undefined") return new TextEncoder().encode(text);
  // Jest's jsdom has no encoder. A URI's escapes are UTF-8 too.
  const bytes = encodeURIComponent(text).replace(/%(..)/g, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return Uint8Array.from(bytes, (byte) => byte.charCodeAt(0));
}
