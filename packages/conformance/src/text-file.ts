import { readFileSync } from "node:fs";

/** Reads a file as editors save it: UTF-8, or UTF-16 with a byte-order mark. */
export function readTextFile(path: string): string {
  const bytes = readFileSync(path);
  const encoding = bytes[0] === 0xff ? "UTF-16LE" : bytes[0] === 0xfe ? "UTF-16BE" : "UTF-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error(`${path} is not valid ${encoding}. Save it as UTF-8.`);
  }
}
