// Trees as nested JSON or YAML, in two styles: `{ name, children }` objects, or maps keyed by label.
import { walk } from "@copse/algorithms";
import type { Tree, TreeNode } from "@copse/core";
import type { ReadOptions } from "../format";
import { dataOf, fieldsOf, type Item, type Mapping } from "./item";
import { link } from "./link";
import { isNumbered, Outline } from "./outline";
import { refuse } from "./problems";

/** Options of the `nested` and `yaml` formats. */
export interface NestingOptions {
  /**
   * `"objects"` is `{ name, children }`, and `"maps"` has labels as keys. A reader finds out unless
   * given; a writer uses objects, which lose nothing.
   */
  readonly style?: "objects" | "maps";
}

const RESERVED = ["id", "children"];

export function readNesting(top: Item, options: NestingOptions & ReadOptions): Tree {
  const items = "items" in top ? top.items : [top];
  const has = (item: Item, key: string, kind: "items" | "value") =>
    "entries" in item && kind in (item.entries.get(key) ?? {});
  const isNamed = (item: Item) => has(item, "name", "value") || has(item, "id", "value");
  const isObjects =
    items.some((item) => has(item, "children", "items")) ||
    ("items" in top && items.every(isNamed));
  return (options.style ? options.style === "objects" : isObjects)
    ? readObjects(items, options)
    : readMaps(top);
}

function readObjects(items: Item[], options: ReadOptions): Tree {
  type Entry = { item: Item; parent?: Entry; id?: string };
  const isBare = (item?: Item) => item && "entries" in item && item.entries.size === 1;
  const [first] = items;
  const top =
    items.length === 1 && isBare(first) && childrenOf(first as Item).length
      ? childrenOf(first as Item)
      : items;
  const entries: Entry[] = top.flatMap((item) => [
    ...walk<Entry>({ item }, (parent) => childrenOf(parent.item).map((item) => ({ item, parent }))),
  ]);

  const given = new Set(entries.map(({ item }) => idOf(item)));
  const records = entries.map((entry, at) => {
    const { item } = entry;
    entry.id = idOf(item);
    for (let id = `${at + 1}`; entry.id === undefined; id += "~") if (!given.has(id)) entry.id = id;
    const data =
      "entries" in item ? dataOf(item, RESERVED) : { name: (item as { text: string }).text };
    return { id: entry.id, parent: entry.parent?.id ?? null, data };
  });
  return link(records, (at) => (entries[at] as Entry).item.line, options);
}

function childrenOf(item: Item): Item[] {
  if ("items" in item) refuse(item.line, "expected a node here, but found a list.", "schema");
  const children = (item as Partial<Mapping>).entries?.get("children");
  if (!children || ("value" in children && children.value === null)) return [];
  return "items" in children
    ? children.items
    : refuse(children.line, '"children" must be a list.', "schema");
}

function idOf(item: Item): string | undefined {
  const id = (item as Partial<Mapping>).entries?.get("id");
  if (id && !("value" in id)) refuse(id.line, '"id" must be text or a number.', "schema");
  return id?.value === null ? undefined : id?.text;
}

function readMaps(top: Item): Tree {
  type Entry = { name: string; item?: Item; parent?: Entry; id?: string };
  const outline = new Outline();
  const below = (item: Item | undefined, parent: Entry): Entry[] => {
    if (!item) return [];
    if ("value" in item) return item.value === null ? [] : [{ name: item.text, parent }];
    if ("entries" in item)
      return Array.from(item.entries, ([name, item]) => ({ name, item, parent }));
    // What holds several things gets a node to keep them together, named after its index.
    return item.items.flatMap((each, at) => {
      if ("value" in each) return { name: each.text, parent };
      const isOne = "entries" in each && each.entries.size === 1;
      return isOne ? below(each, parent) : { name: `${at}`, item: each, parent };
    });
  };
  for (const entry of walk<Entry>({ name: "", item: top }, (each) => below(each.item, each))) {
    if (entry.parent) entry.id = outline.add(entry.parent.id ?? null, { name: entry.name });
  }
  return outline.tree();
}

/** Gives a node's fields, all but `children`. IDs that a reader would give anyway are left out. */
export function objectWriter(tree: Tree): (node: TreeNode) => object {
  const isImplied = isNumbered(tree);
  return (node) => {
    const fields = fieldsOf(node.getData(), RESERVED);
    const isNamed = typeof (fields as { name?: unknown }).name === "string";
    return isImplied && isNamed ? fields : { id: node.id(), ...fields };
  };
}
