// Objects that keep their own fields one level down, as in `{ "pk": 1, "fields": { "name": … } }`.
import { field, type Item, isFilled, isMapping, type Mapping } from "../parts/item";
import { show } from "../parts/problems";
import type { Finding } from "./inference";

const hasLabel = (item: Item | undefined) =>
  !!item && ["name", "label", "title", "text"].some((key) => isFilled(field(item, key)));

/** The key under which each object has a label, if none has one of its own. */
export function envelope(items: readonly Item[]): Finding<string> | undefined {
  const [first] = items;
  if (!first || !isMapping(first) || items.some(hasLabel)) return undefined;
  const [key, rival] = [...first.entries.keys()].filter((key) =>
    items.every((item) => hasLabel(field(item, key))),
  );
  if (key === undefined || rival !== undefined) return undefined;
  // Copse too writes data under `data`, with nothing but an ID and the children beside it.
  const isOwn = (item: Item) =>
    [...(item as Mapping).entries.keys()].every((each) => /^(id|data|children)$/.test(each));
  if (items.every((item) => isOwn(item) && field(field(item, key) as Item, "name"))) {
    return undefined;
  }
  const saw = `each object has its label under ${show(key)}`;
  return { value: key, saw, so: "the fields there count as its own", options: ["nameColumn"] };
}

/** An object with the fields under `key` beside its own. One that would clash stays under `key`. */
export function opened({ line, entries }: Mapping, key: string, ...reserved: string[]): Mapping {
  const inner = [...(entries.get(key) as Mapping).entries];
  const clashes = ([each]: [string, Item]) => entries.has(each) || reserved.includes(each);
  const result = new Map([...entries, ...inner.filter((entry) => !clashes(entry))]);
  if (inner.some(clashes)) result.set(key, { line, entries: new Map(inner.filter(clashes)) });
  else result.delete(key);
  return { line, entries: result };
}
