import { type ColumnOptions, isNumber, valuesIn } from "../parts/columns";
import type { Table } from "../parts/table";
import type { Finding } from "./inference";

/** A table without the row of totals that a spreadsheet put last, whose sum of parents is no parent. */
export function withoutTotals(
  table: Table,
  id: number,
  { idColumn }: ColumnOptions,
): Finding<Table> | undefined {
  const { header, rows, lineOf } = table;
  const last = rows.length - 1;
  const isTitled = /^((grand )?totals?|sum):?$/i.test(`${rows[last]?.[id]}`);
  if (!header || idColumn !== undefined || last < 1 || !isTitled) return undefined;
  if (!valuesIn(table, id, last).every(isNumber)) return undefined;
  return {
    value: { ...table, rows: rows.slice(0, last) },
    saw: `line ${lineOf(last)}: this is a row of totals`,
    so: "it is left out",
    options: ["idColumn"],
  };
}
