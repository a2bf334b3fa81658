// The order of siblings, where a column gives it.
import { type ColumnOptions, findColumn, isNumber, titleOf, valuesIn } from "../parts/columns";
import { refuse, show } from "../parts/problems";
import type { Table } from "../parts/table";
import type { RowRecord } from "../parts/table-tree";
import type { Inference } from "./inference";
import { ORDERS } from "./titles";
import { isMarker } from "./top-level";

/** The records in the order of a column of numbers, if there is one. Those with no number go last. */
export function inColumnOrder(
  records: RowRecord[],
  table: Table,
  { orderColumn }: ColumnOptions,
  inference: Inference,
): RowRecord[] {
  if (orderColumn === false) return records;
  const { header = [], rows, lineOf } = table;
  const column = orderColumn === undefined ? numbered(table) : findColumn(header, [orderColumn]);
  if (column < 0) return records;
  const ranks = rows.map((row, at) => {
    const cell = `${row[column] ?? ""}`;
    if (isRank(cell)) return isNumber(cell) ? +cell.replace(",", ".") : Number.MAX_VALUE;
    return refuse(
      lineOf(at),
      `${show(cell)} is not a number to put siblings in order by.`,
      "schema",
    );
  });
  const rankOf = ({ row }: RowRecord) => ranks[row] ?? Number.MAX_VALUE;

  const last = new Map<string | null, number>();
  const isOutOfOrder = records.some((record) => {
    const before = last.get(record.parent) ?? -Infinity;
    last.set(record.parent, rankOf(record));
    return rankOf(record) < before;
  });
  const follows =
    isOutOfOrder &&
    (orderColumn !== undefined ||
      inference.accept({
        value: true,
        saw: `the column ${show(titleOf(table, column))} gives another order than the rows have`,
        so: "siblings follow it",
        options: ["orderColumn", "orderColumn=false"],
      }));
  return follows ? records.toSorted((a, b) => rankOf(a) - rankOf(b)) : records;
}

const isRank = (cell: string) => isNumber(cell) || isMarker(cell);

/** The first column with a title such as `position` that holds numbers, and not jobs. */
function numbered(table: Table): number {
  const { header = [], rows } = table;
  const tried: number[] = [];
  for (let at = findColumn(header, ORDERS); at >= 0; at = findColumn(header, ORDERS, ...tried)) {
    const isRanks = rows.every((row) => isRank(`${row[at] ?? ""}`));
    if (isRanks && valuesIn(table, at).some(isNumber)) return at;
    if (tried.push(at) > 10) break;
  }
  return -1;
}
