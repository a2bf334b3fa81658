import { sha256 as portable } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";

interface NativeHash {
  update(text: string): unknown;
  digest(encoding: "hex"): string;
}

/** Node.js, Deno and Bun have this. It needs no import, which a browser's bundler would refuse. */
interface Runtime {
  readonly process?: {
    getBuiltinModule?(name: "node:crypto"): { createHash?(name: string): NativeHash } | undefined;
  };
}

/** The SHA-256 of a text's UTF-8, in lower-case hex. A runtime's own is many times faster. */
export function sha256(pieces: Iterable<string>): string {
  const crypto = (globalThis as Runtime).process?.getBuiltinModule?.("node:crypto");
  const native = crypto?.createHash?.("sha256");
  if (native) {
    for (const piece of pieces) native.update(piece);
    return native.digest("hex");
  }
  const hash = portable.create();
  for (const piece of pieces) hash.update(utf8Of(piece));
  return bytesToHex(hash.digest());
}

function utf8Of(text: string): Uint8Array {
  if (typeof TextEncoder !== "undefined") return new TextEncoder().encode(text);
  // Jest's jsdom has no encoder. A URI's escapes are UTF-8 too.
  const bytes = encodeURIComponent(text).replace(/%(..)/g, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return Uint8Array.from(bytes, (byte) => byte.charCodeAt(0));
}
