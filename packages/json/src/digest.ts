import type { Tree } from "@copse/core";
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils";
import canonicalize from "canonicalize";
import { checkPortable, hasLoneSurrogate } from "./portable";

/**
 * The SHA-256 of a tree's document in RFC 8785 form, in lower-case hex. Equal trees have equal
 * digests in every runtime, whatever the order of the keys in their data. O(n log n).
 *
 * @throws `TreeError` `invalid_data` for a lone surrogate, which has no UTF-8.
 */
export function digest<T>(tree: Tree<T>): string {
  const text = canonicalize(tree.toJSON()) as string;
  if (hasLoneSurrogate(text)) checkPortable(tree);
  return bytesToHex(sha256(utf8ToBytes(text)));
}
