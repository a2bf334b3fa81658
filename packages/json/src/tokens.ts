import { quote } from "./describe";
import { refuseAt } from "./problems";

/** An enum, since its members compile to literals and module constants don't. */
export const enum Char {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  UpperE = 0x45,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  LowerE = 0x65,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
}

const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;

// Each `skip` function takes the offset where a token starts, and gives the one after its end.

export function skipSpace(text: string, start: number): number {
  for (let at = start; at < text.length; at++) {
    const char = text.charCodeAt(at);
    if (char > Char.Space) return at;
    if (
      char !== Char.Space &&
      char !== Char.LineFeed &&
      char !== Char.Return &&
      char !== Char.Tab
    ) {
      return at;
    }
  }
  return text.length;
}

export function skipKey(text: string, start: number): number {
  if (text.charCodeAt(start) !== Char.Quote) unexpected(text, start, "a key in double quotes");
  return skipString(text, start);
}

/** The colon after a key, and the space around it. */
export function skipColon(text: string, start: number): number {
  const at = skipSpace(text, start);
  if (text.charCodeAt(at) !== Char.Colon) unexpected(text, at, '":"');
  return skipSpace(text, at + 1);
}

/** The comma between the members of an object, and the space after it. */
export function skipComma(text: string, start: number): number {
  if (text.charCodeAt(start) !== Char.Comma) unexpected(text, start, '"," or "}"');
  return skipSpace(text, start + 1);
}

export function expectEnd(text: string, start: number): void {
  const at = skipSpace(text, start);
  if (at < text.length) unexpected(text, at, "the end of the input");
}

export function skipString(text: string, start: number): number {
  for (let at = start + 1; ; at++) {
    const char = text.charCodeAt(at);
    if (char === Char.Quote) return at + 1;
    if (char === Char.Backslash) {
      ESCAPE.lastIndex = at;
      if (!ESCAPE.test(text)) {
        const cutOff = /^(?:u[0-9a-fA-F]{0,3})?$/.test(text.slice(at + 1, at + 7));
        unexpected(text, cutOff ? text.length : at + 1, "an escape such as \\n, \\\\ or \\u00e9");
      }
      at = ESCAPE.lastIndex - 1;
    } else if (!(char >= Char.Space)) {
      unexpected(text, at, "the closing quote of a string");
    }
  }
}

export function skipNumber(text: string, start: number): number {
  let at = text.charCodeAt(start) === Char.Minus ? start + 1 : start;
  at = text.charCodeAt(at) === Char.Zero ? at + 1 : skipDigits(text, at);
  if (text.charCodeAt(at) === Char.Dot) at = skipDigits(text, at + 1);
  const char = text.charCodeAt(at);
  if (char !== Char.LowerE && char !== Char.UpperE) return at;
  const sign = text.charCodeAt(at + 1);
  return skipDigits(text, sign === Char.Plus || sign === Char.Minus ? at + 2 : at + 1);
}

export function skipWord(text: string, start: number): number {
  const first = text[start];
  const word = first === "n" ? "null" : first === "t" ? "true" : "false";
  if (text.startsWith(word, start)) return start + word.length;
  const cutOff = word.startsWith(text.slice(start, start + word.length));
  return unexpected(text, cutOff ? text.length : start, "a value");
}

function skipDigits(text: string, start: number): number {
  let at = start;
  while (isDigit(text.charCodeAt(at))) at++;
  return at > start ? at : unexpected(text, at, "a digit");
}

export function isDigit(char: number): boolean {
  return char >= Char.Zero && char <= Char.Nine;
}

/** The value of the string token between two offsets. */
export function readString(text: string, start: number, end: number): string {
  const raw = text.slice(start + 1, end - 1);
  return raw.includes("\\") ? JSON.parse(text.slice(start, end)) : raw;
}

/** Refuses the text for what stands at an offset. */
export function unexpected(text: string, at: number, expected: string): never {
  return refuseAt(text, at, (where) => {
    if (at < text.length) {
      const found = /^(?:\w+|.)/su.exec(text.slice(at, at + 20))?.[0] ?? "";
      return `Invalid JSON at ${where}: expected ${expected}, but found ${quote(found)}.`;
    }
    return skipSpace(text, 0) === text.length
      ? `The input is empty: it ends at ${where}. An empty tree is written {}.`
      : `The input is cut off at ${where}: expected ${expected}.`;
  });
}
