// A tree from a table that gives each row a parent, or a path.
import type { RecordInput, Tree } from "@copse/core";
import type { ReadOptions } from "../format";
import { type ColumnOptions, checkNamedColumns, dataReader, findColumn, idColumn } from "./columns";
import { link } from "./link";
import { PathTree } from "./path-tree";
import { refuse, show } from "./problems";
import type { Table } from "./table";

type Options = ColumnOptions & ReadOptions;

const PARENTS = [
  "parent",
  "parent id",
  "pid",
  /^parent(?![a-z])/,
  /^parent[ _-]/i,
  /^Parent[A-Z]/,
  "manager id",
  "manager",
  "reports to",
];
const PATHS = ["path", "full path", "file path"];
const SEPARATORS = ["/", "\\", " > ", ">", "::", "."];
/** What databases write for no parent. */
const NO_PARENT = /^(null|\\N|)$/i;

/** Where a header has its IDs, and its parents or paths. -1 is nowhere. */
function partsOf(header: readonly string[], options: ColumnOptions) {
  const { parentColumn, pathColumn } = options;
  const parents =
    pathColumn !== undefined ? [] : parentColumn !== undefined ? [parentColumn] : PARENTS;
  const parent = findColumn(header, parents);
  const path =
    parent < 0 ? findColumn(header, pathColumn === undefined ? PATHS : [pathColumn]) : -1;
  return { id: path < 0 ? idColumn(header, options, parent) : -1, parent, path };
}

export function isTreeHeader(cells: readonly string[], options: ColumnOptions = {}): boolean {
  const { id, parent, path } = partsOf(cells, options);
  const named = [options.idColumn, options.parentColumn].filter((title) => title !== undefined);
  if (named.length) return findColumn(cells, named) >= 0;
  return path >= 0 || (id >= 0 && parent >= 0) || findColumn(cells, ["id"]) >= 0;
}

/** `dataOf` replaces the usual reading of a row's other cells. */
export function tableTree(table: Table, options: Options, dataOf?: (row: number) => unknown): Tree {
  const { header = ["id", "parent", "name"], rows, lineOf } = table;
  checkNamedColumns(table.header, options);
  const { id, parent, path } = partsOf(header, options);
  if (path >= 0) return pathTree(table, path, options);
  if (parent < 0 && (!rows.length || separatorIn(rows, id, options)))
    return pathTree(table, id, options);
  if (id < 0 || parent < 0) {
    const found = header.map(show).join(", ");
    const part = id < 0 ? "IDs" : "parents";
    refuse(
      rows.length ? Math.max(lineOf(0) - 1, 1) : 1,
      `none of the columns ${found} is known to hold ${part}. Name the one that does.`,
      "schema",
    );
  }

  const read = dataReader(header, options, id, parent);
  /** Words for no parent that are in use as IDs, and so mean those nodes. */
  const realIds = new Set<string>();
  const records = rows.map((row, at) => {
    const own = textAt(table, at, id) ?? refuse(lineOf(at), "the row has no ID.", "schema");
    if (own.length < 5 && NO_PARENT.test(own)) realIds.add(own);
    return {
      id: own,
      parent: textAt(table, at, parent) ?? null,
      data: dataOf ? dataOf(at) : read(row),
    };
  });
  for (const record of records) {
    const { parent } = record;
    if (parent !== null && parent.length < 5 && NO_PARENT.test(parent) && !realIds.has(parent))
      record.parent = null;
  }
  return link(records satisfies RecordInput[], lineOf, options);
}

function pathTree(table: Table, column: number, options: Options): Tree {
  const { header = [], rows, lineOf } = table;
  const paths = new PathTree(separatorIn(rows, column, options) ?? "/");
  const read = dataReader(header, options, column);
  const firsts = new Map<string, number>();
  rows.forEach((row, at) => {
    const steps = paths.split(textAt(table, at, column) ?? "").map((step) => step.trim() || step);
    const record =
      paths.add(steps, () => lineOf(at)) ?? refuse(lineOf(at), "the row has no path.", "schema");
    const first = firsts.get(record.id);
    if (first !== undefined) {
      refuse(lineOf(at), `the path ${show(record.id)} is on line ${lineOf(first)} too.`, "schema");
    }
    firsts.set(record.id, at);
    record.data = { ...record.data, ...read(row) };
  });
  return paths.tree();
}

/** The first usual separator that a column has. Dots must look like steps, unlike in `a.txt`. */
function separatorIn(rows: Table["rows"], column: number, options: Options): string | undefined {
  const values = rows.map((row) => String(row[column] ?? ""));
  const isUsed = (separator: string): boolean => {
    if (separator !== ".") return values.some((value) => value.includes(separator));
    const all = new Set(values);
    const isPath = (value: string) => {
      const last = value.lastIndexOf(".");
      return last > 0 && (value.indexOf(".") < last || all.has(value.slice(0, last)));
    };
    return values.filter(isPath).length >= values.length / 2;
  };
  return options.separator || SEPARATORS.find(isUsed);
}

function textAt({ rows, lineOf }: Table, row: number, column: number): string | undefined {
  const value = rows[row]?.[column] ?? undefined;
  if (value === undefined || typeof value === "string") return value;
  if (typeof value === "number") return `${value}`;
  return refuse(
    lineOf(row),
    `${show(JSON.stringify(value))} can't be an ID. Use text or a number.`,
    "schema",
  );
}
