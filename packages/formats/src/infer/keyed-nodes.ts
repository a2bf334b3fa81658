// An object whose keys are IDs, as a list of nodes.
import { field, type Item, isFilled, isMapping, type Mapping } from "../parts/item";
import { UPWARD } from "./titles";

/** `{ "a": { "parent": … } }`: each value, with its key for an `id` unless it has one. */
export function keyedObjects({ entries }: Mapping): Mapping[] | undefined {
  const values = [...entries.values()];
  if (values.length < 2 || !values.every(isMapping)) return undefined;
  return Array.from(entries, ([key, value]) =>
    field(value, "id") ? (value as Mapping) : node(key, value.line, (value as Mapping).entries),
  );
}

/**
 * `{ "a": ["b"], "b": ["c"] }`, if some child is a key too. One that isn't is a leaf. Lists that
 * are `boxed` are each the one field of an object, under one key: `{ "a": { "has": ["b"] } }`.
 */
export function keyedLists({ entries }: Mapping, boxed = false): Mapping[] | undefined {
  const [first] = entries.values();
  const [box = ""] = first && isMapping(first) ? first.entries.keys() : [];
  const unbox = (item: Item) =>
    isMapping(item) && item.entries.size === 1 && !UPWARD.test(box) ? field(item, box) : undefined;
  const nodes: Mapping[] = [];
  const leaves = new Map<string, Mapping>();
  let isLinked = false;
  for (const [key, item] of entries) {
    const value = boxed ? unbox(item) : item;
    if (!value || !("items" in value) || !value.items.every(isFilled)) return undefined;
    nodes.push(node(key, value.line, [["children", value]]));
    for (const { text, line } of value.items) {
      if (text === key) return undefined;
      if (entries.has(text)) isLinked = true;
      else leaves.set(text, node(text, line, []));
    }
  }
  return isLinked ? [...nodes, ...leaves.values()] : undefined;
}

function node(id: string, line: number, fields: Iterable<[string, Item]>): Mapping {
  return { line, entries: new Map([["id", { line, value: id, text: id }], ...fields]) };
}
