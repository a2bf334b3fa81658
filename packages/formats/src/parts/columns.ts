// Which column of a table plays which part, and the rest as data.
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
export function idColumn(
  header: readonly string[],
  options: ColumnOptions,
  parent: number,
): number {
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

/** Makes a row's data from the cells that play no other part: `null` if they are all empty. */
export function dataReader(
  header: readonly string[],
  { nameColumn }: ColumnOptions,
  ...taken: number[]
): (row: readonly unknown[]) => Record<string, unknown> | null {
  const isNamedById = taken.some((at) => /^name$/i.test(header[at] ?? ""));
  const usual = ["name", "label", "title", /^(?!parent|first|last).*[ _-]name$/i];
  const name =
    nameColumn === undefined
      ? findColumn(header, isNamedById ? [] : usual, ...taken)
      : findColumn(header, [nameColumn]);
  /** How many columns have asked for each key. */
  const used = new Map(name < 0 ? [] : [["name", 1]]);
  const keys: (string | null)[] = [];
  const keyAt = (at: number): string | null => {
    if (at === name) return "name";
    if (taken.includes(at)) return null;
    const title = header[at] || `column ${at + 1}`;
    let key = title;
    let copy = used.get(title) ?? 1;
    while (used.has(key)) key = `${title}~${++copy}`;
    used.set(key, 1).set(title, copy);
    return key;
  };
  return (row) => {
    let data: Record<string, unknown> | null = null;
    for (let at = 0; at < row.length; at++) {
      if (at === keys.length) keys.push(keyAt(at));
      const key = keys[at] as string | null;
      if (key === null || row[at] === undefined) continue;
      data ??= {};
      if (key === "__proto__") data = { ...data, [key]: row[at] };
      else data[key] = row[at];
    }
    return data;
  };
}

/** The columns that hold some nodes' data, `name` first, and each node's cells in them. */
export function dataColumns(data: readonly unknown[]): { titles: string[]; cells: unknown[][] } {
  const objects = data.map((each) => (isObject(each) ? each : each === null ? {} : { data: each }));
  const titles = new Set(["name"]);
  for (const object of objects) for (const key in object) titles.add(key);
  const cellsOf = (object: Record<string, unknown>) =>
    Array.from(titles, (key) => (Object.hasOwn(object, key) ? object[key] : undefined));
  return { titles: [...titles], cells: objects.map(cellsOf) };
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
