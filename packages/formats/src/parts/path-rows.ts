// The records of a table that has a column of paths or outline numbers.
import type { ReadOptions } from "../format";
import { PathTree } from "./path-tree";
import { problem, refusal, refuse, show } from "./problems";
import { type Table, textAt } from "./table";
import type { RowRecord } from "./table-tree";

export function pathRecords(
  table: Table,
  {
    path,
    separator,
    split,
  }: { path: number; separator: string; split?: (path: string) => string[] },
  dataOf: (row: number) => unknown,
  options: ReadOptions,
): RowRecord[] {
  const { rows, lineOf } = table;
  const paths = new PathTree(separator);
  const seen = new Map<string, { row: number; copies: number }>();
  rows.forEach((_, row) => {
    const text = textAt(table, row, path) ?? refuse(lineOf(row), "the row has no path.", "schema");
    const steps = split?.(text) ?? paths.split(text).map((step) => step.trim() || step);
    if (text === ".") {
      options.report?.(`line ${lineOf(row)}: skipped the row of the root.`);
      return;
    }
    const add = (steps: string[]) =>
      paths.add(steps, () => lineOf(row)) ?? refuse(lineOf(row), "the row has no path.", "schema");
    let record = add(steps);
    const twin = seen.get(record.id);
    if (twin) {
      const message = `the path ${show(record.id)} is on line ${lineOf(twin.row)} too.`;
      const fault = problem(lineOf(row), message, "duplicate_id");
      if (!options.repair) throw refusal([fault]);
      while (seen.has(record.id)) record = add(steps.with(-1, `${steps.at(-1)}~${++twin.copies}`));
      options.report?.(`${fault.message} Kept the repeat as ${show(record.id)}.`);
    }
    seen.set(record.id, { row, copies: 1 });
    record.data = { ...record.data, ...(dataOf(row) as object) };
  });
  return Array.from(paths.records(), (each) => ({ ...each, row: seen.get(each.id)?.row ?? -1 }));
}
