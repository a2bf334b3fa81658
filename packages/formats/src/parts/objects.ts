// A tree from objects: nested, or in a flat list that is a table.
import { walk } from "@copse/algorithms";
import type { Tree } from "@copse/core";
import type { ReadOptions } from "../format";
import { childIds, childrenKeys } from "../infer/children-key";
import { copseRecords } from "../infer/copse-records";
import { envelope, opened } from "../infer/envelope";
import { provenHierarchy } from "../infer/hierarchy";
import { certain, type Inference } from "../infer/inference";
import { labelColumn } from "../infer/label-column";
import { inColumnOrder, mayGiveOrder } from "../infer/order-column";
import { otherLists } from "../infer/other-lists";
import { checkNamedColumns, namedLinks, titleOf } from "./columns";
import { dataOf, field, type Item, isMapping, listAt, type Mapping, type Scalar } from "./item";
import { link } from "./link";
import type { NestingOptions } from "./nesting";
import { cellOf, objectTable, withName } from "./object-table";
import { refuse, show } from "./problems";
import type { Table } from "./table";
import { treeBy } from "./table-tree";

type Options = NestingOptions & ReadOptions;

interface Entry {
  item: Item;
  /** The key of its children. */
  readonly key: string;
  parent?: Entry;
  id?: string;
}

export function readObjects(items: Item[], options: Options, inference: Inference): Tree {
  const { childrenKey } = options;
  const nesting = childrenKey === undefined ? childrenKeys(items) : certain([childrenKey]);
  const key = nesting && "value" in nesting ? nesting.value[0] : undefined;
  // Rows that name their parents may have lists of tags too, which don't nest as children do.
  const isNested = items.some(
    (item) =>
      key !== undefined &&
      listAt(item, key)?.some((child) =>
        key === "children" || key === childrenKey ? isMapping(child) : listAt(child, key),
      ),
  );
  if (!isNested && items.length && items.every(isMapping)) {
    const tree = readFlat(items, options, inference);
    if (tree) return tree;
  }
  const keys = inference.accept(nesting) ?? ["children"];
  const entries = nestedEntries(items, keys);
  if (nesting && childrenKey === undefined) {
    const others = otherLists(entries);
    if (others && "value" in others) inference.note(others);
    else inference.accept(others);
  }
  if (!nesting && items.length > 1) {
    const saw = "no field links one object to another";
    inference.note({
      saw,
      so: "all are at the top level",
      options: ["parentColumn", "childrenKey"],
    });
  }
  return treeOf(entries, options, inference);
}

function readFlat(items: Mapping[], options: Options, inference: Inference): Tree | undefined {
  const table = objectTable(items, () => true);
  if (namedLinks(options).length) checkNamedColumns(table.header, options);
  const found = provenHierarchy(table, options);
  const key =
    found && "value" in found && found.value.by === "parent"
      ? undefined
      : inference.accept(childIds(items));
  if (key !== undefined) return treeOf(listedEntries(items, key), options, inference);
  const hierarchy = inference.accept(found);
  return (
    hierarchy &&
    treeBy(hierarchy, inference.accept(copseRecords(table, items)) ?? table, options, inference)
  );
}

function nestedEntries(items: Item[], keys: readonly string[]): Entry[] {
  type Placed = Entry & { depth: number };
  const place = (item: Item, depth: number, parent?: Placed): Placed => {
    return { item, depth, parent, key: (keys[depth] ?? keys.at(-1)) as string };
  };
  const below = (parent: Placed) =>
    childrenOf(parent).map((item) => place(item, parent.depth + 1, parent));
  return items.flatMap((item) => [...walk(place(item, 0), below)]);
}

/** The objects of a flat list in which each lists the IDs of its children, in their order. */
function listedEntries(items: Item[], key: string): Entry[] {
  const all = items.map((item): Entry => ({ item, key }));
  const byId = new Map(all.map((entry) => [idOf(entry.item), entry]));
  const children = all.flatMap((parent) =>
    (childrenOf(parent) as Scalar[]).map(({ text, line }) => {
      const child =
        byId.get(text) ?? refuse(line, `the child ${show(text)} is not in the file.`, "schema");
      if (child.parent) refuse(line, `${show(text)} is listed as a child twice.`, "schema");
      child.parent = parent;
      return child;
    }),
  );
  return [...all.filter(({ parent }) => !parent), ...children];
}

function treeOf(entries: Entry[], options: Options, inference: Inference): Tree {
  const given = new Set(entries.map(({ item }) => idOf(item)));
  if ([...given].every((id) => id === undefined)) options.onImpliedIds?.();
  entries.forEach((entry, at) => {
    entry.id = idOf(entry.item);
    for (let id = `${at + 1}`; entry.id === undefined; id += "~") if (!given.has(id)) entry.id = id;
  });
  if (options.nameColumn === undefined) openEnvelopes(entries, inference);
  const named = namer(entries, options, inference);
  const records = entries.map(({ item, key, id, parent }, row) => ({
    row,
    id: id as string,
    parent: parent?.id ?? null,
    data: isMapping(item) ? dataOf(named(item), ["id", key]) : { name: (item as Scalar).text },
  }));
  const orders = orderTable(entries, options);
  const sorted = inColumnOrder(records, orders, options, inference, true);
  return link(sorted, (at) => orders.lineOf(sorted[at]?.row as number), options);
}

/** The fields that siblings might follow, as a table with a row for each entry. */
function orderTable(entries: readonly Entry[], { orderColumn }: Options): Table {
  const keys = new Set<string>();
  for (const { item } of entries) {
    for (const key of isMapping(item) ? item.entries.keys() : []) keys.add(key);
  }
  checkNamedColumns([...keys], { orderColumn });
  const header = [...keys].filter((key) => mayGiveOrder(key, orderColumn)).slice(0, 10);
  const cellsOf = ({ item }: Entry) =>
    header.map((key) => field(item, key)).map((cell) => cell && cellOf(cell));
  const rows = header.length ? entries.map(cellsOf) : [];
  return { header, rows, lineOf: (row) => (entries[row] as Entry).item.line };
}

/** Where no object has a label of its own, brings up the fields of the object in each that does. */
function openEnvelopes(entries: Entry[], inference: Inference): void {
  const key = inference.accept(envelope(entries.map(({ item }) => item)));
  if (key === undefined) return;
  for (const entry of entries) entry.item = opened(entry.item as Mapping, key, "id", entry.key);
}

/** Gives each object a `name`. One with an `id` also keeps the field that it came from. */
function namer(
  entries: Entry[],
  { nameColumn }: Options,
  inference: Inference,
): (item: Mapping) => Mapping {
  if (nameColumn !== undefined) return (item) => withName(item, [nameColumn], true);
  const lacksName = (item: Item): item is Mapping => isMapping(item) && !item.entries.has("name");
  // Levels may differ in their fields, so each set of keys gets a choice of its own.
  const kindOf = (item: Mapping) =>
    JSON.stringify([...item.entries].filter(([, each]) => "value" in each).map(([key]) => key));
  const kinds = new Map<string, Mapping[]>();
  for (const { item } of entries) {
    if (!lacksName(item)) continue;
    const kind = kindOf(item);
    if (!kinds.get(kind)?.push(item)) kinds.set(kind, [item]);
  }
  const decided = new Map<string, string[] | undefined>();
  const keysByKind = new Map(
    Array.from(kinds, ([kind, items]) => {
      const table = objectTable(items.slice(0, 1000), () => true);
      const found = labelColumn(table, {}, [table.header?.indexOf("id") ?? -1]);
      const keys = found?.value.columns.map((column) => titleOf(table, column));
      if (found && !decided.has(`${keys}`)) decided.set(`${keys}`, inference.accept(found) && keys);
      return [kind, decided.get(`${keys}`) ?? []];
    }),
  );
  return (item) => {
    const keys = (lacksName(item) && keysByKind.get(kindOf(item))) || [];
    return withName(item, keys, keys.length === 1 && !item.entries.has("id"));
  };
}

function childrenOf({ item, key }: Entry): Item[] {
  if ("items" in item) refuse(item.line, "expected a node here, but found a list.", "schema");
  const children = field(item, key);
  if (!children || ("value" in children && children.value === null)) return [];
  return listAt(item, key) ?? refuse(children.line, `${show(key)} must be a list.`, "schema");
}

function idOf(item: Item): string | undefined {
  const id = field(item, "id");
  if (id && !("value" in id)) refuse(id.line, '"id" must be text or a number.', "schema");
  return id?.value === null ? undefined : id?.text;
}
