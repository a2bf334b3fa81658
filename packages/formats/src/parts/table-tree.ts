// A tree from a table, in whichever way its rows make one.
import type { Tree } from "@copse/core";
import type { ReadOptions } from "../format";
import { anyHierarchy, type Hierarchy, noHierarchy } from "../infer/hierarchy";
import type { Inference } from "../infer/inference";
import { labelColumn } from "../infer/label-column";
import { inColumnOrder } from "../infer/order-column";
import { outlineSteps } from "../infer/path-column";
import { settleParents } from "../infer/top-level";
import { withoutTotals } from "../infer/totals-row";
import { type ColumnOptions, checkNamedColumns } from "./columns";
import { depthRecords, levelRecords } from "./level-rows";
import { link } from "./link";
import { pathRecords } from "./path-rows";
import { refuse } from "./problems";
import { dataReader } from "./row-data";
import { type Table, textAt } from "./table";

type Options = ColumnOptions & ReadOptions;

export interface RowRecord {
  readonly id: string;
  parent: string | null;
  readonly data: unknown;
  /** -1 for a node that the rows only imply. */
  readonly row: number;
}

export function tableTree(table: Table, options: Options, inference: Inference): Tree {
  checkNamedColumns(table.header, options);
  const hierarchy =
    inference.accept(anyHierarchy(table, options)) ?? inference.refuse(noHierarchy(table, options));
  const totals =
    hierarchy.by === "parent" ? withoutTotals(table, hierarchy.id, options) : undefined;
  return treeBy(hierarchy, inference.accept(totals) ?? table, options, inference);
}

export function treeBy(how: Hierarchy, table: Table, options: Options, inference: Inference): Tree {
  const records = inColumnOrder(
    recordsBy(how, table, options, inference),
    table,
    options,
    inference,
  );
  if (!("id" in how) || how.id < 0) options.onImpliedIds?.();
  return link(records, (at) => table.lineOf((records[at] as RowRecord).row), options);
}

function recordsBy(
  how: Hierarchy,
  table: Table,
  options: Options,
  inference: Inference,
): RowRecord[] {
  const dataBeside = (taken: number[], hasNames = false, titled = table) =>
    dataReader(titled, taken, inference.accept(labelColumn(titled, options, taken, hasNames)));

  switch (how.by) {
    case "parent": {
      const isBare = !table.header && how.id === 0 && how.parent === 1;
      const titled = isBare ? { ...table, header: ["id", "parent", "name"] } : table;
      const dataOf = dataBeside([how.id, how.parent], false, titled);
      const records = table.rows.map((_, row) => ({
        id: textAt(table, row, how.id) ?? refuse(table.lineOf(row), "the row has no ID.", "schema"),
        parent: textAt(table, row, how.parent) ?? null,
        data: dataOf(row),
        row,
      }));
      settleParents(records, options, inference);
      return records;
    }
    case "depth":
      return depthRecords(table, how, dataBeside([how.id, how.depth]), inference);
    case "path":
      return pathRecords(table, how, dataBeside([how.path], true), options);
    case "outline": {
      const numbers = { path: how.path, separator: ".", split: outlineSteps };
      const lastStep = ({ id }: RowRecord) =>
        Number(id.slice(id.lastIndexOf(".") + 1).split("~")[0]);
      const records = pathRecords(table, numbers, dataBeside([how.path]), options);
      return options.orderColumn === false
        ? records
        : records.sort((a, b) => lastStep(a) - lastStep(b));
    }
    case "levels": {
      // A label of no columns keeps the key `name` free for the level's cell.
      const label = { columns: [], isRenamed: false };
      return levelRecords(table, how.levels, dataReader(table, how.levels, label));
    }
  }
}
