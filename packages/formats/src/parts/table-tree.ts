// A tree from a table that gives each row a parent, or a path.
import type { Tree } from "@copse/core";
import type { ReadOptions } from "../format";
import { type ColumnOptions, checkNamedColumns, partsOf } from "./columns";
import { link } from "./link";
import { pathTable, provenSeparator } from "./path-table";
import { refuse, show } from "./problems";
import { dataReader } from "./row-data";
import { type Table, textAt } from "./table";

type Options = ColumnOptions & ReadOptions;

/** What databases write for no parent. */
const NO_PARENT = /^(null|\\N|)$/i;

/** `dataOf` replaces the usual reading of a row's other cells. */
export function tableTree(table: Table, options: Options, dataOf?: (row: number) => unknown): Tree {
  const { header = ["id", "parent", "name"], rows, lineOf } = table;
  checkNamedColumns(table.header, options);
  const { id, parent, path } = partsOf(header, options);
  if (path >= 0) return pathTable(table, path, options);
  if (parent < 0 && id >= 0 && (!rows.length || options.separator || provenSeparator(table, id))) {
    return pathTable(table, id, options);
  }
  if (id < 0 || parent < 0) {
    const found = header.map(show).join(", ");
    const part = id < 0 ? "IDs" : "parents";
    refuse(
      rows.length ? Math.max(lineOf(0) - 1, 1) : 1,
      `none of the columns ${found} is known to hold ${part}. Name the one that does.`,
      "schema",
    );
  }

  const read = dataReader(header, options, id, parent);
  /** Words for no parent that are in use as IDs, and so mean those nodes. */
  const realIds = new Set<string>();
  const records = rows.map((row, at) => {
    const own = textAt(table, at, id) ?? refuse(lineOf(at), "the row has no ID.", "schema");
    if (own.length < 5 && NO_PARENT.test(own)) realIds.add(own);
    return {
      id: own,
      parent: textAt(table, at, parent) ?? null,
      data: dataOf ? dataOf(at) : read(row),
    };
  });
  for (const record of records) {
    const { parent } = record;
    if (parent !== null && parent.length < 5 && NO_PARENT.test(parent) && !realIds.has(parent)) {
      record.parent = null;
    }
  }
  const titles = [id, parent].map((at) => header[at] as string);
  const tellColumns = () => {
    const isPlain = /^id parent[ _]?(id)?$/i.test(titles.join(" "));
    const [ids, parents] = titles.map(show);
    if (!isPlain) {
      options.report?.(`took the IDs from the column ${ids}, and the parents from ${parents}.`);
    }
  };
  return link(records, lineOf, options, tellColumns);
}
