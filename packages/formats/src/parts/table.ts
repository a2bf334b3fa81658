// Tables as CSV or TSV text, for the formats that are tables.
import { TreeError } from "@copse/core";
import Papa from "papaparse";
import type { ReadOptions } from "../format";
import type { Label } from "../infer/label-column";
import { DELIMITERS, findLayout, type IsHeader } from "../infer/layout";
import { lineAt, refuse, show } from "./problems";
import { unicodeEscape } from "./quoting";

/** Options of the formats that are tables. */
export interface TableOptions {
  /** What stands between cells. A reader finds it unless given; a writer uses a comma. */
  readonly delimiter?: string;
  /** Whether the file has a header. A reader finds out unless given. */
  readonly header?: boolean;
}

/** Rows of cells, without the blank rows. A cell is text, `undefined` if empty, or other JSON. */
export interface Table {
  readonly header?: readonly string[];
  readonly rows: readonly (readonly unknown[])[];
  /** The line on which a row starts. */
  readonly lineOf: (row: number) => number;
  /** Makes the rows' data, where the cells alone don't have its types. */
  readonly dataReader?: (taken: readonly number[], label?: Label) => (row: number) => unknown;
}

/**
 * Text that a spreadsheet would run as a formula, or that a reader would trim or take for nothing.
 * It is written after an apostrophe, as is what already looks that way.
 */
const GUARDED = /^'*(?:[=+\-@＝＋－＠\s]|$)|\s$/;

/** The rules and the count around a table from `psql`, `sqlite3` or Markdown. */
const FRAME = /^(?=.*---)[-+|: ]+$|^\(\d+ rows?\)$/;

export function readTable(
  source: string,
  isHeader: IsHeader,
  { delimiter: given, header: hasHeader, report }: TableOptions & ReadOptions,
  delimiters = DELIMITERS,
): Table {
  if (given !== undefined) checkDelimiter(given);
  const text = withoutFence(source, report);
  const { delimiter, headerAt } = findLayout(text, isHeader, given ? [given] : delimiters);
  const raw = split(withPlainLineEnds(text, delimiter), delimiter, report);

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
    const frame = delimiter === "|" && (raw[at] as string[]).join("|").trim();
    if (frame && FRAME.test(frame)) {
      report?.(`line ${lineOfRaw(at)}: skipped ${show(frame)}, which is no row.`);
      continue;
    }
    const cells = (raw[at] as string[]).map(readCell);
    if (cells.some(isFilled)) positions[rows.push(cells) - 1] = at;
  }
  const header = raw[top]?.map((cell) => readCell(cell) ?? "");
  return { header, rows, lineOf: (row) => lineOfRaw(positions[row] as number) };
}

/** A cell that holds an ID or a path, as text. */
export function textAt({ rows, lineOf }: Table, row: number, column: number): string | undefined {
  const value = rows[row]?.[column] ?? undefined;
  if (value === undefined || typeof value === "string") return value;
  return refuse(lineOf(row), "an ID or a path must be text or a number.", "schema");
}

/** The table that is left when one of its rows is taken for the header. */
export function headedAt({ rows, lineOf }: Table, at: number, { report }: ReadOptions): Table {
  rows.slice(0, at).forEach((cells, row) => {
    report?.(
      `line ${lineOf(row)}: skipped ${show(cells.filter(isFilled).join())}, above the header.`,
    );
  });
  const header = Array.from(rows[at] ?? [], (cell) => `${cell ?? ""}`);
  return { header, rows: rows.slice(at + 1), lineOf: (row) => lineOf(row + at + 1) };
}

/** A table that was copied out of Markdown may still be between its fences. */
function withoutFence(text: string, report: ReadOptions["report"]): string {
  const [opening] = /^```\w*(?=[\r\n])/.exec(text) ?? [];
  if (!opening || !/[\r\n]```$/.test(text.trimEnd().slice(-4))) return text;
  report?.("line 1: skipped the fence around the table.");
  return text.trimEnd().slice(opening.length, -3);
}

/** `\n` to end each row. A quoted cell keeps the line ends that it has. */
function withPlainLineEnds(text: string, delimiter: string): string {
  if (!text.includes("\r")) return text;
  const before = delimiter.replace(/[^\w]/g, unicodeEscape);
  const quoted = `"(?<=(?:^|[\\r\\n]|${before}) *")[^"]*(?:""[^"]*)*"`;
  return text.replace(new RegExp(`(${quoted})|\\r\\n?`, "g"), (_, cell) => cell ?? "\n");
}

/** The cells of each row, as written but for their quotes. */
function split(text: string, delimiter: string, report: ReadOptions["report"]): string[][] {
  const parse = (source: string) => Papa.parse<string[]>(source, { delimiter, newline: "\n" });
  let source = text;
  let { data, errors } = parse(source);
  // In `1, "Smith, John"`, the space hides the quote from the parser.
  if (text.includes(' "') && data.some((cells) => cells.some((cell) => /^ +"/.test(cell)))) {
    source = text
      .split(delimiter)
      .map((part) => part.replace(/^ +"(?!"[^"\n])/, '"'))
      .join(delimiter);
    ({ data, errors } = parse(source));
  }
  const [error] = errors;
  if (!error) return data;
  const line = lineAt(source, error.index ?? 0);
  const isStray = errors.some(({ code }) => code === "InvalidQuotes");
  // Much TSV has no quoting at all.
  if (isStray && delimiter === "\t") {
    report?.(`line ${line}: a quote doesn't enclose its cell, so all quotes were read as text.`);
    return text.split("\n").map((row) => row.split(delimiter));
  }
  const fault = isStray ? "has a stray quote in it" : "is never closed";
  return refuse(line, `a quoted cell that starts here ${fault}.`);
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
