// Not nanoid, whose build for browsers is ESM alone: Jest with jsdom picks that, and can't load it.

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
const LENGTH = 21;

/** Random bytes are fetched for many IDs at once, as each call to the system is slow. */
const pool = /* @__PURE__ */ new Uint8Array(LENGTH * 128);
let used = Infinity;

/** 126 random bits, as 21 characters that are safe in a URL. */
export function randomId(): string {
  if (used >= pool.length) {
    crypto.getRandomValues(pool);
    used = 0;
  }
  const bytes = pool.subarray(used, used + LENGTH);
  used += LENGTH;
  return Array.from(bytes, (byte) => ALPHABET[byte % ALPHABET.length]).join("");
}

declare const crypto: { getRandomValues(bytes: Uint8Array): void };
