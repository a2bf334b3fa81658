import { quote } from "./describe";
import { pointer } from "./pointer";
import { type Fault, refuseAt } from "./problems";
import {
  Char,
  expectEnd,
  isDigit,
  readString,
  skipColon,
  skipComma,
  skipKey,
  skipNumber,
  skipSpace,
  skipString,
  skipWord,
  unexpected,
} from "./tokens";

/** Something that `JSON.parse` would lose without a word, and the edit to the text that keeps it. */
export interface Loss extends Fault {
  readonly start: number;
  readonly end: number;
  readonly replacement: string;
}

/** Beyond any valid document or patch. It bounds the recursion; core checks the data's own limit. */
const MAX_NESTING = 128;

/**
 * Checks that `text` is JSON, and finds the repeated keys and unsafe numbers in it.
 *
 * @throws `TreeError` for a syntax error, or nesting too deep.
 */
export function scan(text: string): Loss[] {
  const scanner = new Scanner(text);
  expectEnd(text, scanner.value(skipSpace(text, 0), 0));
  return scanner.losses;
}

/** Applies the edits that keep what would be lost. */
export function keepLosses(text: string, losses: readonly Loss[]): string {
  let kept = "";
  let at = 0;
  for (const { start, end, replacement } of losses) {
    kept += text.slice(at, start) + replacement;
    at = end;
  }
  return kept + text.slice(at);
}

/**
 * Builds no values: `JSON.parse` does that faster, and its strings don't keep the whole text alive.
 * Like the token functions, its methods take where a value starts and give where it ends.
 */
export class Scanner {
  readonly losses: Loss[] = [];
  readonly #text: string;
  /** The way to the current value, by depth: a key's offset, or `~index` in an array. */
  readonly #trail = new Int32Array(MAX_NESTING);
  /** The offsets of the keys seen so far in the open objects, as a stack. */
  readonly #keys: number[] = [];
  #keyCount = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** Scans the value of the key at `key`, in an object that `depth` containers surround. */
  member(key: number, start: number, depth: number): number {
    this.#trail[depth] = key;
    return this.value(start, depth + 1);
  }

  /** Scans the value of the key at `field`, in the top-level member whose key is at `key`. */
  field(key: number, field: number, start: number): number {
    this.#trail[0] = key;
    return this.member(field, start, 1);
  }

  value(start: number, depth: number): number {
    const text = this.#text;
    const char = text.charCodeAt(start);
    if (char === Char.Quote) return skipString(text, start);
    if (isDigit(char) || char === Char.Minus) return this.#number(start, depth);
    if (char !== Char.OpenBrace && char !== Char.OpenBracket) return skipWord(text, start);
    if (depth === MAX_NESTING) {
      const message = (where: string) =>
        `The JSON at ${where} is nested too deep: data may be nested 100 deep.`;
      refuseAt(text, start, message, "limit_exceeded", this.#path(depth));
    }
    return char === Char.OpenBrace ? this.#object(start, depth) : this.#array(start, depth);
  }

  #array(start: number, depth: number): number {
    const text = this.#text;
    let at = skipSpace(text, start + 1);
    if (text.charCodeAt(at) === Char.CloseBracket) return at + 1;
    for (let index = 0; ; index++) {
      this.#trail[depth] = ~index;
      at = skipSpace(text, this.value(at, depth + 1));
      if (text.charCodeAt(at) === Char.CloseBracket) return at + 1;
      if (text.charCodeAt(at) !== Char.Comma) unexpected(text, at, '"," or "]"');
      at = skipSpace(text, at + 1);
    }
  }

  #object(start: number, depth: number): number {
    const text = this.#text;
    const firstKey = this.#keyCount;
    let fingerprints = 0;
    let counts: Map<string, number> | undefined;

    let at = skipSpace(text, start + 1);
    for (let first = true; text.charCodeAt(at) !== Char.CloseBrace; first = false) {
      const key = first ? at : skipComma(text, at);
      const keyEnd = skipKey(text, key);
      // Keys are read as strings only from the point where two of them could be the same.
      const bit = fingerprint(text, key);
      if (!counts && fingerprints & bit) counts = this.#countKeys(firstKey);
      if (counts) this.#countKey(counts, key, keyEnd, depth);
      else this.#keys[this.#keyCount++] = key;
      fingerprints |= bit;
      at = skipSpace(text, this.member(key, skipColon(text, keyEnd), depth));
    }
    this.#keyCount = firstKey;
    return at + 1;
  }

  #countKeys(firstKey: number): Map<string, number> {
    return new Map(this.#keys.slice(firstKey, this.#keyCount).map((at) => [this.#keyAt(at), 1]));
  }

  #countKey(counts: Map<string, number>, start: number, end: number, depth: number): void {
    const key = readString(this.#text, start, end);
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    if (count === 1) return;
    const path = this.#path(depth) + pointer([key]);
    const renamed = `${key}~${count}`;
    this.losses.push({
      code: "duplicate_id",
      path,
      message: `The key at ${quote(path)} appears more than once, so a value would be lost.`,
      fix: `Kept the repeat as ${quote(renamed)}.`,
      start,
      end,
      replacement: JSON.stringify(renamed),
    });
  }

  #number(start: number, depth: number): number {
    const text = this.#text;
    const end = skipNumber(text, start);
    // Harm takes 16 digits or an exponent of three, which five characters can hold: 9e999.
    if (end - start < 5) return end;
    const literal = text.slice(start, end);
    const harm = harmTo(literal);
    if (harm) {
      const path = this.#path(depth);
      this.losses.push({
        code: "unsafe_number",
        path,
        message: `The number ${quote(literal)} at ${quote(path)} ${harm}. Write it as a string.`,
        fix: "Kept it as a string.",
        start,
        end,
        replacement: `"${literal}"`,
      });
    }
    return end;
  }

  #keyAt(start: number): string {
    return readString(this.#text, start, skipString(this.#text, start));
  }

  #path(depth: number): string {
    return pointer(
      [...this.#trail.subarray(0, depth)].map((at) => (at < 0 ? ~at : this.#keyAt(at))),
    );
  }
}

/**
 * One of 32 bits, from the first two characters of a key, so that equal keys share a bit. An escape
 * could spell anything, and gets all the bits. The four fields of a record each have their own.
 */
function fingerprint(text: string, key: number): number {
  const first = text.charCodeAt(key + 1);
  const second = first === Char.Quote ? 0 : text.charCodeAt(key + 2);
  if (first === Char.Backslash || second === Char.Backslash) return -1;
  return 1 << (first + 2 * second);
}

/** What reading a number as a double would do to it, if that is more than rounding a fraction. */
function harmTo(literal: string): string | undefined {
  const value = Number(literal);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return undefined;
  if (!Number.isFinite(value)) return "is too large";
  if (/[.eE]/.test(literal)) return undefined;
  const [digits = "", exponent] = value.toExponential().replace(".", "").split("e+");
  const written = digits.padEnd(Number(exponent) + (value < 0 ? 2 : 1), "0");
  return written === literal ? undefined : `would become ${value}`;
}
