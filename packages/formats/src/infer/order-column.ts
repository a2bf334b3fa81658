// The order of siblings, where a column gives it.
import {
  type ColumnOptions,
  findColumn,
  isNumber,
  type Title,
  titleOf,
  valuesIn,
} from "../parts/columns";
import { refuse, show } from "../parts/problems";
import type { Table } from "../parts/table";
import type { Inference } from "./inference";
import { ORDERS, RANKS } from "./titles";
import { isMarker } from "./top-level";

interface Placed {
  readonly parent: string | null;
  readonly row: number;
}

/**
 * The records in the order of a column of numbers, if there is one. Those with no number go last.
 * Records that are `isListed` come in their parents' lists, and follow only a column that is named.
 */
export function inColumnOrder<R extends Placed>(
  records: R[],
  table: Table,
  { orderColumn }: ColumnOptions,
  inference: Inference,
  isListed = false,
): R[] {
  if (orderColumn === false) return records;
  const isNamed = orderColumn !== undefined;
  const sure = isNamed ? findColumn(table.header ?? [], [orderColumn]) : numbered(table, ORDERS);
  const column = sure < 0 ? numbered(table, RANKS) : sure;
  if (column < 0) return records;
  const ranks = ranksIn(table, column);
  const rankOf = ({ row }: Placed) => ranks[row] ?? Number.MAX_VALUE;
  if (areInOrder(records, rankOf)) return records;

  const saw = `the column ${show(titleOf(table, column))} gives another order than the rows have`;
  if (!isNamed && (isListed || sure < 0)) {
    const so = "it may be meant for siblings, but they keep the order of the file";
    inference.note({ saw, so, options: ["orderColumn"] });
    return records;
  }
  const options = ["orderColumn", "orderColumn=false"];
  const follows =
    isNamed || inference.accept({ value: true, saw, so: "siblings follow it", options });
  return follows ? records.toSorted((a, b) => rankOf(a) - rankOf(b)) : records;
}

/** Whether a title is the one that is named, or else suggests an order. */
export function mayGiveOrder(title: string, named: ColumnOptions["orderColumn"]): boolean {
  return findColumn([title], named ? [named] : [...ORDERS, ...RANKS]) >= 0;
}

function ranksIn({ rows, lineOf }: Table, column: number): number[] {
  return rows.map((row, at) => {
    const cell = `${row[column] ?? ""}`;
    if (isRank(cell)) return isNumber(cell) ? +cell.replace(",", ".") : Number.MAX_VALUE;
    const message = `${show(cell)} is not a number to put siblings in order by.`;
    return refuse(lineOf(at), message, "schema");
  });
}

function areInOrder(records: readonly Placed[], rankOf: (record: Placed) => number): boolean {
  const last = new Map<string | null, number>();
  return records.every((record) => {
    const before = last.get(record.parent) ?? -Infinity;
    last.set(record.parent, rankOf(record));
    return rankOf(record) >= before;
  });
}

const isRank = (cell: string) => isNumber(cell) || isMarker(cell);

/** The first column with a title such as `position` that holds numbers, and not jobs. */
function numbered(table: Table, titles: readonly Title[]): number {
  const { header = [], rows } = table;
  const tried: number[] = [];
  for (let at = findColumn(header, titles); at >= 0; at = findColumn(header, titles, ...tried)) {
    const isRanks = rows.every((row) => isRank(`${row[at] ?? ""}`));
    if (isRanks && valuesIn(table, at).some(isNumber)) return at;
    if (tried.push(at) > 10) break;
  }
  return -1;
}
