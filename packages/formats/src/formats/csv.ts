import { defineFormat } from "../define-format";
import { type ColumnOptions, headerScore } from "../parts/columns";
import { findLayout } from "../parts/layout";
import { dataColumns } from "../parts/row-data";
import { readTable, type TableOptions, writeTable } from "../parts/table";
import { tableTree } from "../parts/table-tree";

/** Options for reading `csv`. */
export interface CsvOptions extends TableOptions, ColumnOptions {}

/** `id, parent, …` rows as CSV or TSV, in any order. Other columns are data, as text. */
export const csv = /* @__PURE__ */ defineFormat<CsvOptions, TableOptions>({
  name: "csv",
  extensions: [".csv", ".tsv"],

  recognise(start) {
    if (/^\s*[[{(]/.test(start)) return false;
    const { headerAt, rows } = findLayout(start, (cells) => cells.length > 1 && headerScore(cells));
    // Without a header, the second cells must be parents: none, or first cells of other rows.
    const filled = rows.filter((cells) => cells.some(Boolean));
    const ids = new Set(["", "NULL", ...filled.map(([id]) => id)]);
    const linked = filled.filter(([, parent]) => parent !== undefined && ids.has(parent));
    return headerAt !== undefined || linked.length > filled.length * 0.6;
  },

  read(text, options) {
    // Columns that are named have a header, even if a misspelling hides which row it is.
    const { idColumn, parentColumn, pathColumn, header } = options;
    const hasHeader =
      header ?? ((idColumn ?? parentColumn ?? pathColumn) !== undefined || undefined);
    const isHeader = (cells: readonly string[]) => headerScore(cells, options);
    return tableTree(readTable(text, isHeader, { ...options, header: hasHeader }), options);
  },

  write(tree, options) {
    const records = tree.records();
    const { titles, cells } = dataColumns(records.map(({ data }) => data));
    const rows = records.map(({ id, parent }, at) => [id, parent, ...(cells[at] as unknown[])]);
    return writeTable([["id", "parent", ...titles], ...rows], options);
  },
});
