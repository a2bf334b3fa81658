// Checks the syntax of JSON or JSON Lines, with no recursion and without making its values.
import { endOfString, parseString } from "./quoting";

/** Lists and objects are numbered as they open. */
export interface Scan {
  readonly text: string;
  /** For each: the offset and the line of its closing bracket, and the number of the next after it. */
  readonly ends: Int32Array;
  readonly endLines: Int32Array;
  readonly nexts: Int32Array;
  /** How many values start at the top. */
  readonly values: number;
  /** The offset at which the text stops being JSON. */
  readonly fault?: number;
  /** The text up to its last whole value, with the brackets that were open there closed. */
  readonly closed: () => string;
}

const PLAIN_SCALAR =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string.
  /"[^"\\\x00-\x1f]*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;

/** The offset just past the string, number or word at `start`, or -1 if there is none. */
export function scalarEnd(text: string, start: number): number {
  PLAIN_SCALAR.lastIndex = start;
  if (PLAIN_SCALAR.test(text)) return PLAIN_SCALAR.lastIndex;
  const end = text[start] === '"' ? endOfString(text, start) : -1;
  return end >= 0 && parseString(text.slice(start, end)) !== undefined ? end : -1;
}

export function scanJson(text: string): Scan {
  let most = 0;
  for (let at = 0; at < text.length; at++) if (text[at] === "[" || text[at] === "{") most++;
  const [ends, endLines, nexts] = [
    new Int32Array(most),
    new Int32Array(most),
    new Int32Array(most),
  ];
  // While one is open, `ends` has the offset of its opening bracket, and `nexts` the one around it.
  let open = -1;
  const closerOf = (number: number) => (text[ends[number] as number] === "[" ? "]" : "}");

  let expected: "value" | "key" | ":" | "," | "line" = "value";
  let [count, line, values, whole, at] = [0, 1, 0, 0, 0];
  let mayClose = false;
  for (; at < text.length; at++) {
    const char = text[at];
    if (char === " " || char === "\t" || char === "\r") continue;
    if (char === "\n") {
      line++;
      if (expected === "line") expected = "value";
      continue;
    }
    if (expected === "value" && open < 0) values++;
    if (char === expected) {
      expected = char === "," && closerOf(open) === "}" ? "key" : "value";
      mayClose = false;
      continue;
    }
    if (mayClose && char === closerOf(open)) {
      const around = nexts[open] as number;
      ends[open] = at;
      endLines[open] = line;
      nexts[open] = count;
      open = around;
    } else if (expected === "value" && (char === "[" || char === "{")) {
      ends[count] = at;
      nexts[count] = open;
      open = count++;
      expected = char === "[" ? "value" : "key";
      mayClose = true;
      whole = at + 1;
      continue;
    } else {
      // JSON Lines has a list or an object on each line.
      const mayBeScalar =
        expected === "key" ? char === '"' : expected === "value" && (open >= 0 || values < 2);
      const end = mayBeScalar ? scalarEnd(text, at) : -1;
      if (end < 0) break;
      at = end - 1;
      if (expected === "key") {
        expected = ":";
        mayClose = false;
        continue;
      }
    }
    expected = open < 0 ? "line" : ",";
    mayClose = open >= 0;
    whole = at + 1;
  }

  const closed = () => {
    let closers = "";
    for (let each = open; each >= 0; each = nexts[each] as number) closers += closerOf(each);
    return text.slice(0, whole) + closers;
  };
  const isWhole = at === text.length && open < 0 && values > 0;
  return { text, ends, endLines, nexts, values, fault: isWhole ? undefined : at, closed };
}
