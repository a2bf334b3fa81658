// An array of what `tree.records()` gives.
import { field, type Mapping, plainValue } from "../parts/item";
import type { Table } from "../parts/table";
import type { Finding } from "./inference";

const RECORD = ["id", "parent", "index", "data"];

/** The table of some objects, with each one's `data` for all of its data, if they are records. */
export function copseRecords(
  table: Table,
  objects: readonly Mapping[],
): Finding<Table> | undefined {
  const { header = [] } = table;
  if (header.length !== RECORD.length || !RECORD.every((key) => header.includes(key))) {
    return undefined;
  }
  const dataOf = (row: number) => {
    const data = field(objects[row] as Mapping, "data");
    return data && plainValue(data);
  };
  return {
    value: { ...table, dataReader: () => dataOf },
    saw: "the rows have the fields of Copse's records",
    so: "they are read as such",
    options: ["orderColumn"],
    isUsual: true,
  };
}
