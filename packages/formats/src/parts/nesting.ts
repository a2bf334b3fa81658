// Trees as nested JSON or YAML, in two styles: `{ name, children }` objects, or maps keyed by label.
import { walk } from "@copse/algorithms";
import type { Tree, TreeNode } from "@copse/core";
import type { ReadOptions } from "../format";
import { dataOf, fieldsOf, type Item, type List, type Mapping, type Scalar } from "./item";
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
  /** The field of each object that a reader takes for `name`. */
  readonly nameColumn?: string;
}

/** The usual names of an object's list of children, and of its label where it has no `name`. */
const CHILDREN = ["children", "Children", "items", "nodes", "contents", "subRows"];
const LABELS = ["label", "title", "text", "Name"];
const PARENTS = ["parent", "parent_id", "parentId"];

const field = (item: Item, key: string) => (item as Partial<Mapping>).entries?.get(key);
const isNamed = (item: Item) => ["name", "id"].some((key) => "value" in (field(item, key) ?? {}));
const listAt = (item: Item, key: string) => (field(item, key) as Partial<List> | undefined)?.items;

export function readNesting(top: Item, options: NestingOptions & ReadOptions): Tree {
  const items = "items" in top ? top.items : [top];
  const isNode = (item: Item) => isNamed(item) || LABELS.some((key) => field(item, key));
  const key = CHILDREN.find((key) =>
    items.some((item) => {
      const list = listAt(item, key);
      if (key !== "children") return isNode(item) && list?.length && list.every(isNode);
      return list && (isNode(item) || list.some((child) => "entries" in child));
    }),
  );
  const isObjects = key !== undefined || ("items" in top && items.every(isNamed));
  return (options.style ? options.style === "objects" : isObjects)
    ? readObjects(items, key ?? "children", options)
    : readMaps(top, options);
}

function readObjects(items: Item[], key: string, options: NestingOptions & ReadOptions): Tree {
  type Entry = { item: Item; parent?: Entry; id?: string };
  const [first] = items;
  const isRoot = items.length === 1 && (first as Partial<Mapping>).entries?.size === 1;
  const top = (isRoot && listAt(first as Item, key)) || items;
  const below = (parent: Entry) => childrenOf(parent.item, key).map((item) => ({ item, parent }));
  const entries = top.flatMap((item) => [...walk<Entry>({ item }, below)]);
  // A flat list may give each node's parent instead.
  const isFlat = entries.length === top.length;
  const parentKey = PARENTS.find(
    (key) => isFlat && top.some((item) => field(item, "id") && field(item, key)),
  );
  const reserved = ["id", key, ...(parentKey ? [parentKey] : [])];

  const given = new Set(entries.map(({ item }) => idAt(item, "id")));
  if ([...given].every((id) => id === undefined)) options.onImpliedIds?.();
  const records = entries.map((entry, at) => {
    const { item } = entry;
    entry.id = idAt(item, "id");
    for (let id = `${at + 1}`; entry.id === undefined; id += "~") if (!given.has(id)) entry.id = id;
    const parent = entry.parent?.id ?? (parentKey && idAt(item, parentKey)) ?? null;
    const data =
      "entries" in item
        ? dataOf(withName(item, options), reserved)
        : { name: (item as Scalar).text };
    return { id: entry.id, parent, data };
  });
  return link(records, (at) => (entries[at] as Entry).item.line, options);
}

/** An object with the field that holds its label as `name`. One with an `id` is left as it is. */
function withName(item: Mapping, { nameColumn }: NestingOptions): Mapping {
  const has = (key: string) => item.entries.has(key);
  const source = nameColumn ?? (has("name") || has("id") ? "name" : LABELS.find(has));
  if (source === undefined || source === "name" || !has(source)) return item;
  const rename = (key: string) => (key === source ? "name" : key === "name" ? "name~2" : key);
  return {
    ...item,
    entries: new Map(Array.from(item.entries, ([key, each]) => [rename(key), each])),
  };
}

function childrenOf(item: Item, key: string): Item[] {
  if ("items" in item) refuse(item.line, "expected a node here, but found a list.", "schema");
  const children = field(item, key);
  if (!children || ("value" in children && children.value === null)) return [];
  return listAt(item, key) ?? refuse(children.line, `"${key}" must be a list.`, "schema");
}

function idAt(item: Item, key: string): string | undefined {
  const id = field(item, key);
  if (id && !("value" in id)) refuse(id.line, `"${key}" must be text or a number.`, "schema");
  return id?.value === null ? undefined : id?.text;
}

function readMaps(top: Item, options: ReadOptions): Tree {
  type Entry = { name: string; item?: Item; parent?: Entry; id?: string };
  const outline = new Outline();
  const below = (item: Item | undefined, parent: Entry): Entry[] => {
    if (!item) return [];
    if ("value" in item) return item.value === null ? [] : [{ name: item.text, parent }];
    if ("entries" in item) {
      return Array.from(item.entries, ([name, item]) => ({ name, item, parent }));
    }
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
  return outline.tree(options);
}

/** Gives a node's fields, all but `children`. IDs that a reader would give anyway are left out. */
export function objectWriter(tree: Tree): (node: TreeNode) => object {
  const isImplied = isNumbered(tree);
  return (node) => {
    const fields = fieldsOf(node.getData(), ["id", ...CHILDREN, ...PARENTS]);
    const isNamed = typeof (fields as { name?: unknown }).name === "string";
    return isImplied && isNamed ? fields : { id: node.id(), ...fields };
  };
}
