import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  Lexer,
  LineCounter,
  type ParsedNode,
  Parser,
} from "yaml";
import { type Item, numberOrText } from "./item";
import { fits } from "./limits";
import { refuse, show } from "./problems";

/** The library composes by recursion. This leaves room for 100 levels of nodes and their data. */
const MAX_NESTING = 320;
/** How many items all aliases together may stand for. */
const MAX_ALIASED = 100_000;
/** The library takes some hundred bytes of memory for each byte. */
const MAX_BYTES = 16 * 2 ** 20;

/** Reads YAML, with aliases and `<<` resolved. Several documents read as a list. */
export function readYaml(text: string): Item {
  if (!fits(text, MAX_BYTES)) {
    refuse(1, "the file is over 16 MiB, the limit for YAML.", "limit_exceeded");
  }
  const lines = new LineCounter();
  lines.addNewLine(0);
  const lineAt = (offset: number) => lines.linePos(offset).line;
  // The library's own check for repeated keys is quadratic.
  const documents = [...new Composer({ uniqueKeys: false }).compose(tokens(text, lines))];
  const items = documents.map(({ errors: [error], contents }) => {
    if (error) refuse(lineAt(error.pos[0]), `${error.message.split("\n")[0]}.`);
    return converter(lineAt)(contents, 1);
  });
  return items.length === 1 ? (items[0] as Item) : { line: 1, items };
}

function* tokens(text: string, lines: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > MAX_NESTING) {
      refuse(
        lines.lineStarts.length,
        `the YAML is nested over ${MAX_NESTING} deep.`,
        "limit_exceeded",
      );
    }
  }
  yield* parser.end();
}

function converter(lineAt: (offset: number) => number) {
  const anchors = new Map<string, { item: Item; size: number }>();
  let [count, aliased] = [0, 0];

  function convert(node: ParsedNode | null, around: number): Item {
    if (!node) return { line: around, value: null, text: "" };
    const line = lineAt(node.range[0]);
    if (isAlias(node)) {
      const target = anchors.get(node.source);
      if (!target) refuse(line, `the alias *${node.source} has no finished anchor before it.`);
      count += target.size;
      aliased += target.size;
      if (aliased > MAX_ALIASED) {
        refuse(line, `aliases stand for over ${MAX_ALIASED} items.`, "limit_exceeded");
      }
      return target.item;
    }
    const before = count++;
    let item: Item;
    if (isScalar(node)) {
      const { value, source: text } = node;
      const isJson = value === null || typeof value === "boolean";
      item = {
        line,
        text,
        value: typeof value === "number" ? numberOrText(value, text) : isJson ? value : text,
      };
    } else if (isMap(node) || node.items.some((each) => "key" in each)) {
      item = { line, entries: entriesOf(node.items as Pair[], line) };
    } else {
      item = { line, items: node.items.map((each) => convert(each, line)) };
    }
    if (node.anchor) anchors.set(node.anchor, { item, size: count - before });
    return item;
  }

  function entriesOf(pairs: Pair[], line: number): Map<string, Item> {
    const entries = new Map<string, Item>();
    const own = new Set<string>();
    for (const pair of pairs) {
      const key = convert(pair.key, line);
      if (!("value" in key)) refuse(key.line, "a key must be text, not a list or a map.", "schema");
      const value = convert(pair.value, key.line);
      const sources = "items" in value ? value.items : [value];
      const isMerge = key.text === "<<" && isScalar(pair.key) && pair.key.type === "PLAIN";
      if (isMerge && sources.every((source) => "entries" in source)) {
        for (const [name, item] of sources.flatMap((source) => [...source.entries])) {
          if (!entries.has(name)) entries.set(name, item);
        }
        continue;
      }
      if (own.has(key.text)) refuse(key.line, `the key ${show(key.text)} is repeated.`, "schema");
      own.add(key.text);
      entries.set(key.text, value);
    }
    return entries;
  }

  return convert;
}

interface Pair {
  readonly key: ParsedNode | null;
  readonly value: ParsedNode | null;
}
