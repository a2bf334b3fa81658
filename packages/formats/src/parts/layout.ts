// Finding a table's delimiter and header from the start of its text.
import Papa from "papaparse";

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
  const start = text.slice(0, 1 << 16);
  const layouts = delimiters.map((delimiter) => {
    const { data } = Papa.parse<string[]>(start, { delimiter, newline: "\n", preview: TITLE_ROWS });
    const rows = data.map((cells) => cells.map((cell) => cell.trim().replace(/^"(.*)"$/, "$1")));
    const scores = rows.map((cells) => (isLinked(cells, rows) ? 0 : Number(isHeader(cells))));
    const best = Math.max(...scores, 0);
    const headerAt = best ? scores.indexOf(best) : undefined;
    const split = rows.filter((cells) => cells.findLastIndex(Boolean) > 0).length;
    // A lone cell, such as "path", is a header under any delimiter: the one that splits it wins.
    const score = best ? best * 1e6 + (rows[headerAt as number] as string[]).length : split;
    return { delimiter, headerAt, rows, score };
  });
  return layouts.reduce((best, layout) => (layout.score > best.score ? layout : best));
}

/** Whether a row is a node of an `id, parent` table without a header, whatever words it has. */
function isLinked(cells: readonly string[], rows: Layout["rows"]): boolean {
  const [id = "", parent] = cells;
  if (/^(id,(parent|lft)|parent,child)$/.test(`${id},${parent}`)) return false;
  const isRelative = (other: readonly string[]) =>
    other !== cells && ((id && other[1] === id) || (parent && other[0] === parent));
  return /^\d+$/.test(id) || rows.some(isRelative);
}
