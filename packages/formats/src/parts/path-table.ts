// A tree from a table with a column of paths.
import type { Tree } from "@copse/core";
import type { ReadOptions } from "../format";
import type { ColumnOptions } from "./columns";
import { PathTree } from "./path-tree";
import { problem, refusal, refuse, show } from "./problems";
import { dataReader } from "./row-data";
import { type Table, textAt } from "./table";

const SEPARATORS = ["/", "\\", " > ", ">", "::"];

export function pathTable(
  table: Table,
  column: number,
  options: ColumnOptions & ReadOptions,
): Tree {
  const { header = [], rows, lineOf } = table;
  const paths = new PathTree(
    options.separator || (provenSeparator(table, column) ?? commonest(table, column)),
  );
  const read = dataReader(header, options, column);
  const seen = new Map<string, { first: number; copies: number }>();
  rows.forEach((row, at) => {
    const steps = paths.split(textAt(table, at, column) ?? "").map((step) => step.trim() || step);
    const add = (steps: string[]) =>
      paths.add(steps, () => lineOf(at)) ?? refuse(lineOf(at), "the row has no path.", "schema");
    let record = add(steps);
    const twin = seen.get(record.id);
    if (twin) {
      const message = `the path ${show(record.id)} is on line ${lineOf(twin.first)} too.`;
      const fault = problem(lineOf(at), message, "duplicate_id");
      if (!options.repair) throw refusal([fault]);
      while (seen.has(record.id)) record = add(steps.with(-1, `${steps.at(-1)}~${++twin.copies}`));
      options.report?.(`${fault.message} Kept the repeat as ${show(record.id)}.`);
    }
    seen.set(record.id, { first: at, copies: 1 });
    record.data = { ...record.data, ...read(row) };
  });
  return paths.tree(options);
}

/** A separator by which at least half of a column's values lead on from another of them. */
export function provenSeparator(table: Table, column: number): string | undefined {
  const values = new Set(valuesIn(table, column));
  return [...SEPARATORS, "."].find((separator) => {
    let children = 0;
    for (const value of values) {
      const end = value.lastIndexOf(separator);
      if (end > 0 && values.has(value.slice(0, end))) children++;
    }
    return children && children * 2 >= values.size;
  });
}

/** The separator that most values have. A dot is too common in names to go by. */
function commonest(table: Table, column: number): string {
  const values = valuesIn(table, column);
  const counts = SEPARATORS.map((each) => values.filter((value) => value.includes(each)).length);
  return SEPARATORS[counts.indexOf(Math.max(...counts))] as string;
}

function valuesIn({ rows }: Table, column: number): string[] {
  return rows.map((row) => String(row[column] ?? ""));
}
