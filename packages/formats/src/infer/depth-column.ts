import {
  type ColumnOptions,
  columnsOf,
  findColumn,
  isWordy,
  titleOf,
  valuesIn,
} from "../parts/columns";
import { show } from "../parts/problems";
import type { Table } from "../parts/table";
import type { Hierarchy } from "./hierarchy";
import type { Doubt, Finding } from "./inference";
import { DEPTHS } from "./titles";

/** A cell as a depth, or `NaN`. A bill of materials sets its depths in with dots: `..2`. */
export function asDepth(cell: string): number {
  return Number(/^\.*(\d+)([.,]0+)?$/.exec(cell)?.[1]);
}

/** A column such as `Outline Level`, of whole numbers that are not all the same. */
export function depthColumn(
  table: Table,
  options: ColumnOptions,
): Finding<Hierarchy> | Doubt | undefined {
  const { header = [] } = table;
  const depth = findColumn(header, DEPTHS);
  const depths = valuesIn(table, depth).map(asDepth);
  // A stray cell among them is for the reader to refuse, by its line.
  const numbers = depths.filter((each) => !Number.isNaN(each));
  if (new Set(numbers).size < 2 || numbers.length * 2 <= depths.length) return undefined;
  const id = findColumn(header, [options.idColumn ?? "id"]);
  if (id < 0 && !columnsOf(table).some((column) => isWordy(table, column))) return undefined;

  const saw = `the column ${show(titleOf(table, depth))} holds depths`;
  const settlers = ["depthColumn", "parentColumn"];
  if (isLevelByLevel(numbers)) {
    const doubt = `${saw}, but the rows are sorted by it, so they don't show who is under whom`;
    return { line: table.lineOf(0), saw: doubt, options: settlers };
  }
  const so = "each row goes under the last that is less deep";
  return { value: { by: "depth", id, depth }, saw, so, options: settlers };
}

/** Whether the depths never fall, and more than one level has several rows. */
function isLevelByLevel(depths: readonly number[]): boolean {
  const repeated = new Set(depths.filter((depth, at) => depth === depths[at - 1]));
  return repeated.size > 1 && depths.every((depth, at) => depth >= (depths[at - 1] ?? 0));
}
