import { validate } from "@copse/json";
import { type Item, type List, type Mapping, numberOrText } from "./item";
import { refusal, refuse, show } from "./problems";
import { endOfString } from "./quoting";

/** Reads JSON text of any depth. A repeated key is refused, as one of its values would be lost. */
export function readJson(text: string): Item {
  try {
    JSON.parse(text);
  } catch {
    // Its own message has no line.
    throw refusal(validate(text));
  }
  // The text is known to be JSON, so its tokens need no checking.
  const top: List = { line: 1, items: [] };
  const open: (List | Mapping)[] = [top];
  const token = /[\n"[\]{}]|[^\s,:"[\]{}]+/g;
  let line = 1;
  let key: string | undefined;
  const add = (item: Item): void => {
    const parent = open.at(-1) as List | Mapping;
    if ("items" in parent) {
      parent.items.push(item);
    } else if (key === undefined) {
      key = (item as { text: string }).text;
      if (parent.entries.has(key)) refuse(line, `the key ${show(key)} is repeated.`, "schema");
    } else {
      parent.entries.set(key, item);
      key = undefined;
    }
  };

  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [found] = match;
    if (found === "\n") {
      line++;
    } else if (found === "]" || found === "}") {
      open.pop();
    } else if (found === "[" || found === "{") {
      const item = found === "[" ? { line, items: [] } : { line, entries: new Map() };
      add(item);
      open.push(item);
    } else if (found === '"') {
      token.lastIndex = endOfString(text, match.index);
      const value: string = JSON.parse(text.slice(match.index, token.lastIndex));
      add({ line, value, text: value });
    } else {
      const value = JSON.parse(found);
      add({
        line,
        value: typeof value === "number" ? numberOrText(value, found) : value,
        text: found,
      });
    }
  }
  return top.items[0] as Item;
}
