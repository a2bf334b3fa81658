import { defineFormat } from "../format";
import { type ColumnOptions, dataColumns } from "../shared/columns";
import { findLayout, readTable, type TableOptions, writeTable } from "../shared/table";
import { isTreeHeader, tableTree } from "../shared/table-tree";

/** Options of the `csv` format. */
export interface CsvOptions extends TableOptions, ColumnOptions {}

/** `id, parent, …` rows as CSV or TSV, in any order. Other columns are data, as text. */
export const csv = /* @__PURE__ */ defineFormat<CsvOptions>({
  name: "csv",
  extensions: [".csv", ".tsv"],

  recognise(start) {
    if (/^\s*[[{(]/.test(start)) return false;
    const { headerAt, rows } = findLayout(
      start,
      (cells) => cells.length > 1 && isTreeHeader(cells),
    );
    // Without a header, the second cells must be parents: none, or first cells of other rows.
    const filled = rows.filter((cells) => cells.some(Boolean));
    const ids = new Set(["", "NULL", ...filled.map(([id]) => id)]);
    const linked = filled.filter(([, parent]) => parent !== undefined && ids.has(parent));
    return headerAt !== undefined || linked.length > filled.length * 0.6;
  },

  read: (text, options) =>
    tableTree(
      readTable(text, (cells) => isTreeHeader(cells, options), options),
      options,
    ),

  write(tree, options) {
    const records = tree.records();
    const { titles, cells } = dataColumns(records.map(({ data }) => data));
    const rows = records.map(({ id, parent }, at) => [id, parent, ...(cells[at] as unknown[])]);
    return writeTable([["id", "parent", ...titles], ...rows], options);
  },
});
