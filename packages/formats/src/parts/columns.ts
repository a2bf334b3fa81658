// Finding a table's columns by title, and looking at their values.
import { TreeError } from "@copse/core";
import { show } from "./problems";
import type { Table } from "./table";

/** Names columns, in place of those that a reader finds. Case, spaces and `_` don't count. */
export interface ColumnOptions {
  /** The column of IDs. */
  readonly idColumn?: string;
  /** The column of parents' IDs. */
  readonly parentColumn?: string;
  /** The column that becomes `data.name`. */
  readonly nameColumn?: string;
  /** A column of paths or outline numbers, in place of IDs and parents. */
  readonly pathColumn?: string;
  /** What stands between the steps of those paths. Found unless given. */
  readonly separator?: string;
  /** A column of depths, by which each row belongs to the last one above it that is less deep. */
  readonly depthColumn?: string;
  /** A column for each level, from the top. A blank at the start of a row means "as above". */
  readonly levelColumns?: readonly string[];
  /** A column of numbers that siblings follow, or `false` to keep the order of the rows. */
  readonly orderColumn?: string | false;
}

export type Title = string | RegExp;

const simplify = (title: string) => title.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** A title as words in lower case: `parentTeamID` is `parent team id`. */
export function wordsOf(title: string): string {
  const spaced = title.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ").toLowerCase();
  return spaced.replace(/[^\p{L}\p{N}#]+/gu, " ").trim();
}

/** The first column with the first of some titles that is there, or -1. A pattern tests `wordsOf`. */
export function findColumn(
  header: readonly string[],
  titles: readonly Title[],
  ...taken: number[]
): number {
  for (const title of titles) {
    const fits = (cell: string) =>
      typeof title !== "string"
        ? title.test(wordsOf(cell))
        : cell === title || (simplify(cell) || 0) === simplify(title);
    const at = header.findIndex((cell, at) => !taken.includes(at) && fits(cell));
    if (at >= 0) return at;
  }
  return -1;
}

/** The titles that the caller gave for the columns that hold the hierarchy. */
export function namedLinks(options: ColumnOptions): string[] {
  const { idColumn, parentColumn, pathColumn, depthColumn, levelColumns = [] } = options;
  const titles = [idColumn, parentColumn, pathColumn, depthColumn, ...levelColumns];
  return titles.filter((title) => title !== undefined);
}

/** Refuses a column that the caller named and the header lacks. */
export function checkNamedColumns(header: readonly string[] = [], options: ColumnOptions): void {
  for (const title of [...namedLinks(options), options.nameColumn, options.orderColumn]) {
    if (typeof title !== "string" || findColumn(header, [title]) >= 0) continue;
    const there = header.length ? `The columns are ${list(header)}.` : "There is no header.";
    throw new TreeError("invalid_argument", `No column is called ${show(title)}. ${there}`);
  }
}

/** Some titles for a message. */
export function list(titles: readonly string[]): string {
  return titles.slice(0, 20).map(show).join(", ") + (titles.length > 20 ? ", …" : "");
}

/** What to call a column, in a message or as a key of the data. */
export function titleOf({ header }: Pick<Table, "header">, column: number): string {
  return header?.[column] || `column ${column + 1}`;
}

/** The columns whose values a rule may look through. Some rules try each pair, so there is an end. */
export function columnsOf({ header, rows }: Table): number[] {
  const width = Math.max(header?.length ?? 0, ...rows.slice(0, 100).map(({ length }) => length));
  return Array.from({ length: Math.min(width, 60) }, (_, at) => at);
}

/** The cells of a column that hold text, in the first `limit` rows. */
export function valuesIn({ rows }: Table, column: number, limit = Infinity): string[] {
  const values: string[] = [];
  for (let at = 0; at < rows.length && at < limit; at++) {
    const cell = rows[at]?.[column];
    if (typeof cell === "string") values.push(cell);
  }
  return values;
}

/** With a point or a comma before any decimals. */
export function isNumber(text: string): boolean {
  return /\d/.test(text) && Number.isFinite(+text.replace(",", "."));
}

/** Whether a column's first values are mostly words, and not figures or dates. */
export function isWordy(table: Table, column: number): boolean {
  const values = valuesIn(table, column, 1000);
  return values.filter((value) => /\p{L}{2}|^\p{L}/u.test(value)).length * 2 > values.length;
}
