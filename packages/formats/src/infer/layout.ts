// Finding a table's delimiter and header from the start of its text.
import Papa from "papaparse";
import { isNumber, list } from "../parts/columns";
import type { Table } from "../parts/table";
import type { Finding } from "./inference";
import { isMarker } from "./top-level";

/** How sure it is that a row is a header: 0 or `false` for not at all, and more for surer. */
export type IsHeader = (cells: readonly string[]) => boolean | number;

export interface Layout {
  readonly delimiter: string;
  readonly headerAt?: number;
  /** The first rows. */
  readonly rows: readonly (readonly string[])[];
}

/** How far down a header is looked for. */
const TITLE_ROWS = 20;
export const DELIMITERS = [",", "\t", ";", "|"];

export function findLayout(text: string, isHeader: IsHeader, delimiters = DELIMITERS): Layout {
  const start = text.slice(0, 1 << 16).replace(/\r\n?/g, "\n");
  const layouts = delimiters.map((delimiter) => {
    const { data } = Papa.parse<string[]>(start, { delimiter, newline: "\n", preview: TITLE_ROWS });
    const rows = data.map((cells) => cells.map((cell) => cell.trim().replace(/^"(.*)"$/, "$1")));
    const scores = rows.map((cells) => (isLinked(cells, rows) ? 0 : Number(isHeader(cells))));
    const best = Math.max(...scores, 0);
    const headerAt = best ? scores.indexOf(best) : undefined;
    const split = rows.filter((cells) => cells.findLastIndex(Boolean) > 0).length;
    // Rows that all link up outweigh a weak title, which a label may give under another delimiter.
    const bare = split + (areAllLinked(rows) ? 0.75e6 : 0);
    // A lone cell, such as "path", is a header under any delimiter: the one that splits it wins.
    const width = delimiter === " " ? 0 : (rows[headerAt ?? -1]?.length ?? 0);
    const score = best ? best * 1e6 + width : bare;
    return { delimiter, headerAt, rows, score };
  });
  return layouts.reduce((best, layout) => (layout.score > best.score ? layout : best));
}

function areAllLinked(rows: Layout["rows"]): boolean {
  const filled = rows.filter((cells) => cells.some(Boolean));
  const ids = new Set<string | undefined>(["", ...filled.map(([id]) => id)]);
  return filled.length > 0 && filled.every(([, parent]) => ids.has(parent));
}

/** Whether a row is a node of an `id, parent` table without a header, whatever words it has. */
function isLinked(cells: readonly string[], rows: Layout["rows"]): boolean {
  const [id = "", parent] = cells;
  if (/^(id,(parent|lft)|parent,child)$/.test(`${id},${parent}`)) return false;
  const isRelative = (other: readonly string[]) =>
    other !== cells && ((id && other[1] === id) || (parent && other[0] === parent));
  return /^\d+$/.test(id) || rows.some(isRelative);
}

/**
 * The row that is the header of a table whose titles are all unknown: the first with two cells, if
 * it is all words and has no gap, and nothing in or above it takes part in the rows below.
 */
export function unknownHeader({ rows, lineOf }: Table): Finding<number> | undefined {
  const at = rows.slice(0, TITLE_ROWS).findIndex((cells) => cells[1] !== undefined);
  const [cells, next] = [rows[at], rows[at + 1]] as (string | undefined)[][];
  if (!cells || !next) return undefined;
  // A blank under it means "as above", unless that row is the parent of others.
  const isAsAbove = next[0] === undefined && !rows.some(([first]) => first && first === next[1]);
  if (cells[0] !== undefined && isAsAbove) return undefined;
  const titles = cells.filter((cell) => cell !== undefined);
  // A spreadsheet or pandas may leave the first title out.
  const hasGap = cells.slice(1, cells.findLastIndex(Boolean)).includes(undefined);
  if (titles.length < 2 || hasGap) return undefined;
  if (titles.slice(0, 2).some((title) => isNumber(title) || (isMarker(title) && title !== "#")))
    return undefined;

  const keys = [...rows.slice(0, at).map(([first]) => first), ...cells.slice(0, 2)].filter(Boolean);
  const recurs = (cell: unknown) =>
    keys.some(
      (key) =>
        cell === key ||
        (`${cell}`.startsWith(`${key}`) && /^ ?[/\\>]/.test(`${cell}`.slice(`${key}`.length))),
    );
  const isData =
    new Set(keys).size < keys.length ||
    rows.some((row, below) => below > at && (recurs(row[0]) || recurs(row[1])));
  if (isData) return undefined;
  return {
    value: at,
    saw: `line ${lineOf(at)}: ${list(titles)} are like no other row`,
    so: "they are taken for a header",
    options: ["header=false"],
  };
}
