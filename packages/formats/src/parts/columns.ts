// Which column of a table plays which part.
import { TreeError } from "@copse/core";
import { show } from "./problems";

/** Names columns that are not found by their usual names. Case, spaces and `_` don't count. */
export interface ColumnOptions {
  /** The column of IDs. */
  readonly idColumn?: string;
  /** The column of parents' IDs. */
  readonly parentColumn?: string;
  /** The column that becomes `data.name`. */
  readonly nameColumn?: string;
  /** A column of paths, in place of IDs and parents. */
  readonly pathColumn?: string;
  /** What stands between the steps of those paths. Found unless given. */
  readonly separator?: string;
}

const PARENTS = [
  "parent",
  "parent id",
  "pid",
  /^parent.*(id|key|code|no)$/i,
  /^parent/i,
  "manager id",
  "manager",
  "reports to",
];
const PATHS = ["path", "full path", "file path"];

const simplify = (title: string) => title.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** The first column with the first of some titles that is there, or -1. */
export function findColumn(
  header: readonly string[],
  titles: readonly (string | RegExp)[],
  ...taken: number[]
): number {
  for (const title of titles) {
    const fits = (cell: string) =>
      typeof title !== "string"
        ? title.test(cell)
        : cell === title || (simplify(cell) || 0) === simplify(title);
    const at = header.findIndex((cell, at) => !taken.includes(at) && fits(cell));
    if (at >= 0) return at;
  }
  return -1;
}

/** The column of IDs that goes with the column `parent`: for `parent_team_id`, `team_id` if any. */
function idColumn(header: readonly string[], options: ColumnOptions, parent: number): number {
  if (options.idColumn !== undefined) return findColumn(header, [options.idColumn], parent);
  const stem = simplify(header[parent] ?? "").replace(/^parent/, "");
  const usual = [
    "id",
    stem || "id",
    "node id",
    "child id",
    "key",
    "uuid",
    /[ _-]id$/i,
    /[a-z]I[dD]$/,
  ];
  const others = [/^[A-Z]{3,}ID$|^[A-Za-z]{4,}id$/, "code", "child", "node", "employee", "name"];
  return findColumn(header, [...usual, ...others], parent);
}

/** Where a header has its IDs, and its parents or paths. -1 is nowhere. */
export function partsOf(
  header: readonly string[],
  options: ColumnOptions,
): Record<"id" | "parent" | "path", number> {
  const { parentColumn, pathColumn } = options;
  const parents =
    pathColumn !== undefined ? [] : parentColumn !== undefined ? [parentColumn] : PARENTS;
  const parent = findColumn(header, parents);
  const path =
    parent < 0 ? findColumn(header, pathColumn === undefined ? PATHS : [pathColumn]) : -1;
  return { id: path < 0 ? idColumn(header, options, parent) : -1, parent, path };
}

/** 2 for a row that names both IDs and parents, 1 for one that names less, and else 0. */
export function headerScore(cells: readonly string[], options: ColumnOptions = {}): number {
  const { id, parent, path } = partsOf(cells, options);
  if (id >= 0 && parent >= 0) return 2;
  const titles = [options.idColumn ?? "id", options.parentColumn ?? "id"];
  return path >= 0 || findColumn(cells, titles) >= 0 ? 1 : 0;
}

/** Refuses a column that the caller named and the header lacks. */
export function checkNamedColumns(header: readonly string[] = [], options: ColumnOptions): void {
  const { idColumn, parentColumn, nameColumn, pathColumn } = options;
  for (const title of [idColumn, parentColumn, nameColumn, pathColumn]) {
    if (title === undefined || findColumn(header, [title]) >= 0) continue;
    const there = header.length
      ? `The columns are ${header.map(show).join(", ")}.`
      : "There is no header.";
    throw new TreeError("invalid_argument", `No column is called ${show(title)}. ${there}`);
  }
}
