// The records of a table that gives each row's depth: as a number, or by a column for each level.
import { asDepth } from "../infer/depth-column";
import type { Inference } from "../infer/inference";
import { refuse, show } from "./problems";
import { type Table, textAt } from "./table";
import type { RowRecord } from "./table-tree";

export function depthRecords(
  table: Table,
  columns: { id: number; depth: number },
  dataOf: (row: number) => unknown,
  inference: Inference,
): RowRecord[] {
  const { rows, lineOf } = table;
  const top = asDepth(`${rows[0]?.[columns.depth]}`);
  const above: string[] = [];
  return rows.map((cells, row) => {
    const cell = `${cells[columns.depth] ?? ""}`;
    const depth = asDepth(cell) - top;
    if (!Number.isInteger(depth) || depth < 0 || depth > above.length) {
      const expected = row ? `a depth from ${top} to ${top + above.length}` : "a depth";
      const saw = `expected ${expected}, but found ${show(cell)}, so the rows are no outline`;
      inference.refuse({ line: lineOf(row), saw, options: ["parentColumn", "pathColumn"] });
    }
    const id = columns.id < 0 ? `${row + 1}` : textAt(table, row, columns.id);
    above.length = depth;
    above.push(id ?? refuse(lineOf(row), "the row has no ID.", "schema"));
    return { id: id as string, parent: above[depth - 1] ?? null, data: dataOf(row), row };
  });
}

/** A row is the node in its last filled level. Those before it are made when first named. */
export function levelRecords(
  table: Table,
  levels: readonly number[],
  dataOf: (row: number) => unknown,
): RowRecord[] {
  const records: RowRecord[] = [];
  const known = new Map<string, RowRecord>();
  /** The last row's node at each level. A level that it skipped has none. */
  const above: (RowRecord | undefined)[] = [];
  table.rows.forEach((_, row) => {
    const fail = (message: string) => refuse(table.lineOf(row), message, "schema");
    const names = levels.map((column) => textAt(table, row, column) || undefined);
    const [first, last] = [names.findIndex(Boolean), names.findLastIndex(Boolean)];
    if (first < 0) fail("the row has nothing in any level.");
    if (first > above.length) fail(`${show(names[first] as string)} has no level above it.`);
    above.length = first;
    for (let level = first; level <= last; level++) {
      const name = names[level];
      if (name === undefined) continue;
      const parent = above.findLast(Boolean)?.id ?? null;
      let record = known.get(`${parent} ${name}`);
      if (!record || (level === last && record.row >= 0)) {
        record = { id: `${records.length + 1}`, parent, data: { name }, row: -1 };
        records.push(record);
        known.set(`${parent} ${name}`, record);
      }
      if (level === last)
        Object.assign(record, { row, data: { ...(dataOf(row) as object), name } });
      above[level] = record;
    }
  });
  return records;
}
