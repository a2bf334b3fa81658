import { wholeLines } from "../decode";
import { defineFormat } from "../define-format";
import type { ReadOptions } from "../format";
import { likelyHierarchy } from "../infer/hierarchy";
import { Inference } from "../infer/inference";
import { findLayout, unknownHeader } from "../infer/layout";
import { headerScore } from "../infer/titles";
import { type ColumnOptions, namedLinks } from "../parts/columns";
import { unlessRefused } from "../parts/problems";
import { dataColumns } from "../parts/row-data";
import { headedAt, readTable, type Table, type TableOptions, writeTable } from "../parts/table";
import { tableTree } from "../parts/table-tree";

/** Options for reading `csv`. */
export interface CsvOptions extends TableOptions, ColumnOptions {}

/** Rows as CSV or TSV, each with a parent, a path, a depth or levels. Other columns are data. */
export const csv = /* @__PURE__ */ defineFormat<CsvOptions, TableOptions>({
  name: "csv",
  extensions: [".csv", ".tsv"],
  keepsLineEnds: true,

  recognise(start) {
    if (/^\s*[[{(]/.test(start)) return false;
    const { headerAt, rows } = findLayout(start, (cells) => cells.length > 1 && headerScore(cells));
    // Without a header, the second cells must be parents: none, or first cells of other rows.
    const filled = rows.filter((cells) => cells.some(Boolean));
    const ids = new Set(["", "NULL", ...filled.map(([id]) => id)]);
    const linked = filled.filter(([, parent]) => parent !== undefined && ids.has(parent));
    const body = rows.slice(headerAt).filter((cells) => cells.some(Boolean));
    const isGrid = body.every(({ length }) => length > 1 && length === body[0]?.length);
    return (
      headerScore(rows[headerAt ?? -1] ?? []) >= 1 ||
      linked.length > filled.length * 0.6 ||
      (isGrid && hasHierarchy(start))
    );
  },

  read(text, options) {
    const table = tableOf(text, options);
    return tableTree(table, options, new Inference(options, () => isOwn(table)));
  },

  write(tree, options) {
    const records = tree.records();
    const { titles, cells } = dataColumns(records.map(({ data }) => data));
    const rows = records.map(({ id, parent }, at) => [id, parent, ...(cells[at] as unknown[])]);
    return writeTable([["id", "parent", ...titles], ...rows], options);
  },
});

function isOwn({ header, rows }: Table): boolean {
  if (!["id", "parent", "name"].every((title, at) => header?.[at] === title)) return false;
  const ids = new Set(rows.map(([id]) => id));
  return rows.every(([, parent]) => parent === undefined || ids.has(parent));
}

function tableOf(text: string, options: CsvOptions & ReadOptions): Table {
  // Columns that are named have a header, even if a misspelling hides which row it is.
  const header = options.header ?? (namedLinks(options).length > 0 || undefined);
  const table = readTable(text, (cells) => headerScore(cells, options), { ...options, header });
  if (table.header || header === false) return table;
  const at = new Inference(options).accept(unknownHeader(table));
  return at === undefined ? table : headedAt(table, at, options);
}

/** Whether the values make a tree. An outline or a list of paths may have commas in its labels. */
function hasHierarchy(start: string): boolean {
  if (/^( |- )/m.test(start) || /^(.+)\n\1[/\\]/m.test(start.replace(/^.*\t.*$/gm, "")))
    return false;
  const table = unlessRefused(() => tableOf(wholeLines(start), {}));
  return !!table && table.rows.length > 1 && likelyHierarchy(table, {}) !== undefined;
}
