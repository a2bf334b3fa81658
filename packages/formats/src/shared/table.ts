// Tables as CSV or TSV text, for the formats that are tables.
import { TreeError } from "@copse/core";
import Papa from "papaparse";
import type { ReadOptions } from "../format";
import { lineAt, refuse, show } from "./problems";

/** Options of the formats that are tables. */
export interface TableOptions {
  /** What stands between cells. A reader finds it unless given; a writer uses a comma. */
  readonly delimiter?: string;
  /** Whether the file has a header. A reader finds out unless given. */
  readonly header?: boolean;
}

/** Rows of cells, without the blank rows. An empty cell is `undefined`. */
export interface Table {
  readonly header?: readonly string[];
  readonly rows: readonly (readonly unknown[])[];
  /** The line on which a row starts. */
  readonly lineOf: (row: number) => number;
}

export type IsHeader = (cells: readonly string[]) => boolean;

/** How far down a header is looked for. */
const TITLE_ROWS = 20;
const DELIMITERS = [",", "\t", ";", "|"];

/**
 * Text that a spreadsheet would run as a formula, or that a reader would trim or take for nothing.
 * It is written after an apostrophe, as is what already looks that way.
 */
const GUARDED = /^'*(?:[=+\-@＝＋－＠\s]|$)|\s$/;

export function readTable(
  text: string,
  isHeader: IsHeader,
  { delimiter: given, header: hasHeader, report }: TableOptions & ReadOptions,
  delimiters = DELIMITERS,
): Table {
  if (given !== undefined) checkDelimiter(given);
  const { delimiter, headerAt } = findLayout(text, isHeader, given ? [given] : delimiters);
  const { data: raw, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
  if (errors[0]) {
    const fault =
      errors[0].code === "MissingQuotes" ? "is never closed" : "has a stray quote in it";
    refuse(lineAt(text, errors[0].index ?? 0), `a quoted cell that starts here ${fault}.`);
  }

  let starts: number[] | undefined;
  const lineOfRaw = (at: number): number => {
    let line = 1;
    starts ??= raw.map((cells) => {
      const start = line;
      line += lineAt(cells.join(""), Infinity);
      return start;
    });
    return starts[at] as number;
  };
  const first = raw.findIndex((cells) => cells.some(readCell));
  const top = hasHeader === false ? -1 : (headerAt ?? (hasHeader ? first : -1));
  raw.slice(0, Math.max(top, 0)).forEach((cells, at) => {
    const title = cells.filter(readCell).join(delimiter);
    if (title) report?.(`line ${lineOfRaw(at)}: skipped ${show(title)}, above the header.`);
  });

  const rows: unknown[][] = [];
  const positions: number[] = [];
  for (let at = top + 1; at < raw.length; at++) {
    const cells = (raw[at] as string[]).map(readCell);
    if (cells.some(isFilled)) positions[rows.push(cells) - 1] = at;
  }
  const header = raw[top]?.map((cell) => readCell(cell) ?? "");
  return { header, rows, lineOf: (row) => lineOfRaw(positions[row] as number) };
}

/** The delimiter and the header's row, as far as the start of a text shows them. */
export function findLayout(
  text: string,
  isHeader: IsHeader,
  delimiters = DELIMITERS,
): { delimiter: string; headerAt?: number; rows: string[][] } {
  const start = text.slice(0, 1 << 16);
  const layouts = delimiters.map((delimiter) => {
    const { data } = Papa.parse<string[]>(start, { delimiter, newline: "\n", preview: TITLE_ROWS });
    const rows = data.map((cells) => cells.map((cell) => readCell(cell) ?? ""));
    const at = rows.findIndex(isHeader);
    const split = rows.filter((cells) => cells.findLastIndex(Boolean) > 0).length;
    // A lone cell, such as "path", is a header under any delimiter: the one that splits it wins.
    const score = at < 0 ? split : TITLE_ROWS + (rows[at] as string[]).length;
    return { delimiter, headerAt: at < 0 ? undefined : at, rows, score };
  });
  return layouts.reduce((best, layout) => (layout.score > best.score ? layout : best));
}

/** A cell that is neither text nor empty is written as JSON. */
export function writeTable(rows: readonly (readonly unknown[])[], options: TableOptions): string {
  const { delimiter = ",", header = true } = options;
  checkDelimiter(delimiter);
  const cells = rows.slice(header ? 0 : 1).map((row) => row.map(writeCell));
  // A spreadsheet in another locale splits at another delimiter, which must not start a formula.
  const quotes = (cell: string) => /[,;\t|]/.test(cell);
  return cells.length ? `${Papa.unparse(cells, { delimiter, newline: "\n", quotes })}\n` : "";
}

const isFilled = (cell: unknown) => cell !== undefined;

function readCell(cell: string): string | undefined {
  return cell[0] === "'" && GUARDED.test(cell.slice(1)) ? cell.slice(1) : cell.trim() || undefined;
}

function writeCell(value: unknown): string {
  if (typeof value === "string") return GUARDED.test(value) ? `'${value}` : value;
  return value === undefined || value === null ? "" : JSON.stringify(value);
}

function checkDelimiter(delimiter: string): void {
  if (delimiter && !/["\r\n\ufeff]/.test(delimiter)) return;
  throw new TreeError("invalid_argument", `${show(delimiter)} can't be a delimiter.`);
}
