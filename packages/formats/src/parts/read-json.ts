// JSON of any depth. One pass checks it and notes where each list and object ends; their members
// are made only when asked for, so data that is too deep is refused before it takes any memory.
import { validate } from "@copse/json";
import { type Item, type List, type Mapping, numberOrText, type Scalar } from "./item";
import { refusal, refuse, refuseAt, show } from "./problems";
import { type Scan, scalarEnd, scanJson } from "./scan-json";

/** Reads JSON, or JSON Lines as a list. A repeated key is refused, as a value would be lost. */
export function readJson(text: string): Item {
  const scan = scanJson(text);
  if (scan.fault === undefined) return topOf(scan);
  // The reader of documents knows the usual mistakes, but stops at a second line or a great depth.
  const problems = scan.values > 1 ? [] : validate(text);
  if (problems[0]?.code === "syntax") throw refusal(problems);
  const found = scan.fault < text.length ? show(text[scan.fault] as string) : "the end";
  return refuseAt(text, scan.fault, `JSON can't have ${found} here.`);
}

/** As much JSON as a text starts with, closed where it stops, and how much of the text that was. */
export function readJsonStart(start: string): { top: Item; isWhole: boolean } | undefined {
  if (!/^\s*[[{]/.test(start)) return undefined;
  const scan = scanJson(start);
  if (scan.fault === undefined) return { top: topOf(scan), isWhole: true };
  return { top: topOf(scanJson(scan.closed())), isWhole: false };
}

function topOf(scan: Scan): Item {
  const items = membersOf(scan, { start: 0, end: scan.text.length, line: 1, first: 0 });
  return items.length === 1 ? (items[0] as Item) : { line: 1, items };
}

/** The inside of a list or an object. `first` is the number of the first one that it holds. */
interface Span {
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly first: number;
}

/** The keys and values in a span. It is known to be JSON, so its tokens need no checking. */
function membersOf(scan: Scan, span: Span): Item[] {
  const { text, ends, endLines, nexts } = scan;
  const members: Item[] = [];
  let { line, first: next } = span;
  for (let at = span.start; at < span.end; at++) {
    const char = text[at] as string;
    if (char === "\n") {
      line++;
    } else if (char === "[" || char === "{") {
      const inside = { start: at + 1, end: ends[next] as number, line, first: next + 1 };
      members.push(char === "[" ? new LazyList(scan, inside) : new LazyMapping(scan, inside));
      at = inside.end;
      line = endLines[next] as number;
      next = nexts[next] as number;
    } else if (!" ,:\t\r".includes(char)) {
      const end = scalarEnd(text, at);
      members.push(scalarOf(text.slice(at, end), line));
      at = end - 1;
    }
  }
  return members;
}

function scalarOf(token: string, line: number): Scalar {
  const value = JSON.parse(token);
  if (typeof value === "string") return { line, value, text: value };
  return {
    line,
    value: typeof value === "number" ? numberOrText(value, token) : value,
    text: token,
  };
}

class LazyList implements List {
  readonly line: number;
  #items: Item[] | (() => Item[]);

  constructor(scan: Scan, span: Span) {
    this.line = span.line;
    this.#items = () => membersOf(scan, span);
  }

  get items(): Item[] {
    if (typeof this.#items === "function") this.#items = this.#items();
    return this.#items;
  }
}

class LazyMapping implements Mapping {
  readonly line: number;
  #entries: Map<string, Item> | (() => Item[]);

  constructor(scan: Scan, span: Span) {
    this.line = span.line;
    this.#entries = () => membersOf(scan, span);
  }

  get entries(): Map<string, Item> {
    if (typeof this.#entries !== "function") return this.#entries;
    const members = this.#entries();
    const entries = new Map<string, Item>();
    for (let at = 0; at < members.length; at += 2) {
      const { text: key, line } = members[at] as Scalar;
      if (entries.has(key)) refuse(line, `the key ${show(key)} is repeated.`, "schema");
      entries.set(key, members[at + 1] as Item);
    }
    this.#entries = entries;
    return entries;
  }
}
