import { defineFormat } from "../define-format";
import { type ColumnOptions, headerScore } from "../parts/columns";
import {
  asWritten,
  dataOf,
  fieldsOf,
  type Item,
  type List,
  type Mapping,
  plainValue,
} from "../parts/item";
import { refuse } from "../parts/problems";
import { readJson } from "../parts/read-json";
import type { Table } from "../parts/table";
import { tableTree } from "../parts/table-tree";

const RESERVED = ["id", "parent"];

/** A JSON array of `{ id, parent, … }` objects, or of arrays as in a table. Other fields are data. */
export const rows = /* @__PURE__ */ defineFormat<ColumnOptions, Record<string, never>>({
  name: "rows",
  extensions: [".json"],

  recognise(start) {
    const first = start.match(/^\s*\[\s*\[([^\]]*)/)?.[1]?.split(",");
    // Unlike edges, rows have a header, a third cell, or a null for no parent.
    if (first) {
      const titles = first.map((cell) => cell.trim().slice(1, -1));
      return headerScore(titles) > 0 || first.length > 2 || /,\s*null\s*\]/.test(start);
    }
    if (!/^\s*\[\s*\{/.test(start) || /"children"\s*:\s*\[\s*[^\s\]]/.test(start)) return false;
    const keys = Array.from(start.matchAll(/"([^"\\]{1,40})"\s*:/g), ([, key]) => key as string);
    return keys.some((key) => /^(parent|pid$|path$|manager|reports.?to$)/i.test(key));
  },

  read(text, options) {
    const top = readJson(text);
    if (!("items" in top)) return refuse(top.line, "expected an array of rows.", "schema");
    const { items } = top;
    const kind = items[0] && "items" in items[0] ? "items" : "entries";
    const stray = items.find((item) => !(kind in item));
    if (stray) refuse(stray.line, "the rows must be all objects, or all arrays.", "schema");
    if (kind === "items") return tableTree(fromArrays(items as List[], options), options);

    const objects = items as Mapping[];
    const table = fromObjects(objects);
    // Rows as this format writes them keep their data exactly, with no field taken for the name.
    const { idColumn, parentColumn, nameColumn, pathColumn } = options;
    const isOwn =
      (idColumn ?? parentColumn ?? nameColumn ?? pathColumn) === undefined &&
      RESERVED.every((key, at) => table.header?.[at] === key);
    return tableTree(
      table,
      options,
      isOwn ? (at) => dataOf(objects[at] as Mapping, RESERVED) : undefined,
    );
  },

  write(tree) {
    // Written in two parts, as an object would put a field such as "2024" before "id".
    const lines = tree.records().map(({ id, parent, data }) => {
      const fields = JSON.stringify(fieldsOf(data, RESERVED)).slice(1);
      return `\n  ${JSON.stringify({ id, parent }).slice(0, -1)}${fields === "}" ? "" : ","}${fields}`;
    });
    return `[${lines.join(",")}\n]\n`;
  },
});

function fromObjects(objects: Mapping[]): Table {
  const columns = new Map<string, number>();
  const cells = objects.map(({ entries }) => {
    const row: unknown[] = [];
    for (const [key, item] of entries) {
      if (!columns.has(key)) columns.set(key, columns.size);
      row[columns.get(key) as number] = plainValue(
        /id$|parent|name/i.test(key) ? asWritten(item) : item,
      );
    }
    return row;
  });
  const header = objects.length ? [...columns.keys()] : undefined;
  return { header, rows: cells, lineOf: (at) => (objects[at] as Item).line };
}

function fromArrays(lists: List[], options: ColumnOptions): Table {
  const cells = lists.map(({ items }) => items.map((item) => plainValue(asWritten(item), 1)));
  const first = (cells[0] as unknown[]).map(String);
  const skip = typeof cells[0]?.[0] === "string" && headerScore(first, options) ? 1 : 0;
  const lineOf = (at: number) => (lists[at + skip] as Item).line;
  return { header: skip ? first : undefined, rows: cells.slice(skip), lineOf };
}
