import type { Tree } from "@copse/core";
import { defineFormat } from "../define-format";
import type { ReadOptions } from "../format";
import { childrenKeys } from "../infer/children-key";
import { copseRecords } from "../infer/copse-records";
import { type Inference, readUnlessOwn } from "../infer/inference";
import { unknownHeader } from "../infer/layout";
import { headerScore, PATHS, parentTitle } from "../infer/titles";
import { findNodes, type WrapperOptions } from "../infer/wrapper";
import { type ColumnOptions, findColumn } from "../parts/columns";
import {
  asWritten,
  field,
  fieldsOf,
  type Item,
  isFilled,
  isMapping,
  type List,
  listAt,
  type Mapping,
  plainValue,
} from "../parts/item";
import { cellOf, objectTable } from "../parts/object-table";
import { refuse, unlessRefused } from "../parts/problems";
import { readJson, readJsonStart } from "../parts/read-json";
import { dataReader } from "../parts/row-data";
import { headedAt, type Table } from "../parts/table";
import { tableTree } from "../parts/table-tree";

type Options = ColumnOptions & WrapperOptions & ReadOptions;

const RESERVED = ["id", "parent"];
const NESTED_START = /^\[\n {2}\{"(id":"|name":")/;
const OWN_START = /^\[\n {2}\{"id":"(\\.|[^"\\])*","parent":/;

/** A JSON array, or JSON Lines, of `{ id, parent, … }` objects or of arrays as in a table. */
export const rows = /* @__PURE__ */ defineFormat<
  ColumnOptions & WrapperOptions,
  Record<string, never>
>({
  name: "rows",
  extensions: [".json"],

  recognise(start) {
    const first = start.match(/^\s*\[\s*\[([^\]]*)/)?.[1]?.split(",");
    // Unlike edges, rows have a header, a third cell, or a null for no parent.
    if (first) {
      const titles = first.map((cell) => cell.trim().slice(1, -1));
      return headerScore(titles) >= 1 || first.length > 2 || /,\s*null\s*\]/.test(start);
    }
    return OWN_START.test(start) || !!unlessRefused(() => hasRows(start));
  },

  read(text, options) {
    const top = readJson(text);
    return readUnlessOwn(text, options, { start: OWN_START, write }, (...rest) =>
      readRows(top, ...rest),
    );
  },

  write,
});

/** Flat objects with a key for a parent or a path. Lists with other keys are left to `nested`. */
function hasRows(start: string): boolean {
  const top = readJsonStart(start)?.top;
  const mayBeNested = NESTED_START.test(start);
  const found = top && !mayBeNested && findNodes(top, {});
  const items = found && "value" in found ? found.value : top && "items" in top ? top.items : [];
  const nesting = childrenKeys(items);
  const key = nesting && "value" in nesting ? (nesting.value[0] as string) : "children";
  if (!items.every(isMapping) || items.some((item) => listAt(item, key)?.length)) return false;
  const { header = [] } = objectTable(items, () => true);
  // What `nested` writes may have a `path` or a `manager` in its data, but never a `parent`.
  if (mayBeNested) return header.some((key) => /^parent(_id|Id)?$/.test(key));
  // Pairs are edges, whose top has no row of its own.
  if (
    [...header].sort().join() === "child,parent" &&
    items.every((item) => isFilled(field(item, "parent")))
  )
    return false;
  return parentTitle(header, {}) >= 0 || findColumn(header, PATHS) >= 0;
}

function readRows(top: Item, options: Options, inference: Inference): Tree {
  const isPlain = (item: Item) => "items" in item || !!field(item, "id");
  const listed = "items" in top && options.within === undefined ? top.items : undefined;
  const items = listed?.every(isPlain)
    ? listed
    : (inference.accept(findNodes(top, options)) ?? listed);
  if (!items) return refuse(top.line, "expected an array of rows.", "schema");
  const kind = items[0] && "items" in items[0] ? "items" : "entries";
  const stray = items.find((item) => !(kind in item));
  if (stray) refuse(stray.line, "the rows must be all objects, or all arrays.", "schema");
  const table =
    kind === "items"
      ? fromArrays(items as List[], options, inference)
      : fromObjects(items as Mapping[], inference);
  return tableTree(table, options, inference);
}

function fromObjects(objects: Mapping[], inference: Inference): Table {
  const table = objectTable(objects, (header) => RESERVED.every((key, at) => header[at] === key));
  return inference.accept(copseRecords(table, objects)) ?? table;
}

function fromArrays(lists: List[], options: Options, inference: Inference): Table {
  const lineOf = (row: number) => (lists[row] as List).line;
  const bare = { rows: lists.map(({ items }) => items.map(cellOf)), lineOf };
  const first = (lists[0] as List).items;
  const isWords = first.every((item) => "value" in item && typeof item.value === "string");
  const isKnown = isWords && headerScore(first.map(cellOf).map(String), options) > 0;
  const at = isKnown ? 0 : isWords ? inference.accept(unknownHeader(bare)) : undefined;
  const table = at === undefined ? bare : headedAt(bare, at, options);
  const values = lists
    .slice((at ?? -1) + 1)
    .map(({ items }) => items.map((item) => plainValue(asWritten(item), 1)));
  const header = "header" in table ? table.header : ["id", "parent", "name"];
  return {
    ...table,
    dataReader: (...rest) => dataReader({ header, rows: values, lineOf }, ...rest),
  };
}

function write(tree: Tree): string {
  // Written in two parts, as an object would put a field such as "2024" before "id".
  const lines = tree.records().map(({ id, parent, data }) => {
    const fields = JSON.stringify(fieldsOf(data, RESERVED)).slice(1);
    return `\n  ${JSON.stringify({ id, parent }).slice(0, -1)}${fields === "}" ? "" : ","}${fields}`;
  });
  return `[${lines.join(",")}\n]\n`;
}
