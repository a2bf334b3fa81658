// A tree from a table that gives each row a parent, or a path.
import type { Tree } from "@copse/core";
import type { ReadOptions } from "../format";
import { type ColumnOptions, checkNamedColumns, dataReader, findColumn, idColumn } from "./columns";
import { link } from "./link";
import { pathTable, provenSeparator } from "./path-table";
import { refuse, show } from "./problems";
import { type Table, textAt } from "./table";

type Options = ColumnOptions & ReadOptions;

const PARENTS = [
  "parent",
  "parent id",
  "pid",
  /^parent.*(id|key|code|no)$/i,
  /^parent/i,
  "manager id",
  "manager",
  "reports to",
];
const PATHS = ["path", "full path", "file path"];
/** What databases write for no parent. */
const NO_PARENT = /^(null|\\N|)$/i;

/** Where a header has its IDs, and its parents or paths. -1 is nowhere. */
function partsOf(header: readonly string[], options: ColumnOptions) {
  const { parentColumn, pathColumn } = options;
  const parents =
    pathColumn !== undefined ? [] : parentColumn !== undefined ? [parentColumn] : PARENTS;
  const parent = findColumn(header, parents);
  const path =
    parent < 0 ? findColumn(header, pathColumn === undefined ? PATHS : [pathColumn]) : -1;
  return { id: path < 0 ? idColumn(header, options, parent) : -1, parent, path };
}

/** 2 for a row that names both IDs and parents, 1 for one that names less, and else 0. */
export function headerScore(cells: readonly string[], options: ColumnOptions = {}): number {
  const { id, parent, path } = partsOf(cells, options);
  if (id >= 0 && parent >= 0) return 2;
  const titles = [options.idColumn ?? "id", options.parentColumn ?? "id"];
  return path >= 0 || findColumn(cells, titles) >= 0 ? 1 : 0;
}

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
    if (parent !== null && parent.length < 5 && NO_PARENT.test(parent) && !realIds.has(parent))
      record.parent = null;
  }
  const titles = [id, parent].map((at) => header[at] as string);
  const tellColumns = () => {
    const isPlain = /^id parent[ _]?(id)?$/i.test(titles.join(" "));
    const [ids, parents] = titles.map(show);
    if (!isPlain)
      options.report?.(`took the IDs from the column ${ids}, and the parents from ${parents}.`);
  };
  return link(records, lineOf, options, tellColumns);
}
