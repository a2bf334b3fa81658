import { type ColumnOptions, findColumn, titleOf, valuesIn } from "../parts/columns";
import { show } from "../parts/problems";
import type { Table } from "../parts/table";
import type { Hierarchy } from "./hierarchy";
import type { Finding } from "./inference";
import { DEPTHS } from "./titles";

/** A column such as `Outline Level`, of whole numbers that are not all the same. */
export function depthColumn(table: Table, options: ColumnOptions): Finding<Hierarchy> | undefined {
  const { header = [] } = table;
  const depth = findColumn(header, DEPTHS);
  const values = new Set(valuesIn(table, depth));
  if (values.size < 2 || ![...values].every((value) => /^\d+(\.0+)?$/.test(value)))
    return undefined;
  return {
    value: { by: "depth", id: findColumn(header, [options.idColumn ?? "id"]), depth },
    saw: `the column ${show(titleOf(table, depth))} holds depths`,
    so: "each row goes under the last that is less deep",
    options: ["depthColumn", "parentColumn"],
  };
}
