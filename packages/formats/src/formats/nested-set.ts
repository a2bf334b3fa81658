import type { RecordInput } from "@copse/core";
import { defineFormat } from "../define-format";
import { Inference } from "../infer/inference";
import { labelColumn } from "../infer/label-column";
import { findLayout } from "../infer/layout";
import { type ColumnOptions, checkNamedColumns, findColumn } from "../parts/columns";
import { link } from "../parts/link";
import { refuse, show } from "../parts/problems";
import { dataColumns, dataReader } from "../parts/row-data";
import { readTable, type TableOptions, writeTable } from "../parts/table";

const boundsOf = (header: readonly string[]) =>
  [findColumn(header, ["lft", "left"]), findColumn(header, ["rgt", "right", "rght"])] as const;
const isHeader = (cells: readonly string[]) => !boundsOf(cells).includes(-1);

/** A table of `id, lft, rgt, …` for SQL: a node's two numbers enclose those of all below it. */
export const nestedSet = /* @__PURE__ */ defineFormat<
  TableOptions & Pick<ColumnOptions, "idColumn" | "nameColumn">,
  TableOptions
>({
  name: "nested-set",
  extensions: [".csv", ".tsv"],
  keepsLineEnds: true,
  recognise(start) {
    const { headerAt = -1, rows } = findLayout(start, isHeader);
    return headerAt >= 0 && findColumn(rows[headerAt] as string[], [/^parent/]) < 0;
  },

  read(text, options) {
    const table = readTable(text, isHeader, options);
    const { header = ["id", "lft", "rgt", "name"], rows, lineOf } = table;
    checkNamedColumns(table.header, options);
    if (!isHeader(header)) refuse(1, 'expected the columns "lft" and "rgt".', "schema");
    const bounds = boundsOf(header);
    const id = findColumn(header, [options.idColumn ?? "id", /^(?!tree ).* id$/], ...bounds);
    if (id < 0) options.onImpliedIds?.();
    const [titled, taken] = [{ ...table, header }, [id, ...bounds]];
    const label = new Inference(options).accept(labelColumn(titled, options, taken));
    const read = dataReader(titled, taken, label);

    const spans = rows.map((row, at) => {
      const [left, right] = bounds.map((column) => {
        const cell = `${row[column] ?? ""}`;
        return /\d/.test(cell) && Number.isSafeInteger(+cell)
          ? +cell
          : refuse(lineOf(at), `${show(cell)} is not a whole number.`, "schema");
      }) as [number, number];
      if (left >= right) {
        refuse(lineOf(at), `the left number ${left} is not below the right, ${right}.`, "schema");
      }
      const own =
        id < 0 ? `${left}` : (row[id] ?? refuse(lineOf(at), "the row has no ID.", "schema"));
      return { id: own as string, left, right, at };
    });
    spans.sort((a, b) => a.left - b.left);

    const open: typeof spans = [];
    const records = spans.map((span): RecordInput => {
      while ((open.at(-1)?.right ?? Infinity) < span.left) open.pop();
      const parent = open.at(-1);
      if (parent && (span.left === parent.left || span.right >= parent.right)) {
        refuse(
          lineOf(span.at),
          `${span.left}–${span.right} overlaps ${parent.left}–${parent.right}, on line ${lineOf(parent.at)}.`,
          "schema",
        );
      }
      open.push(span);
      return { id: span.id, parent: parent?.id ?? null, data: read(span.at) };
    });
    return link(records, (position) => lineOf(spans[position]?.at as number), options);
  },

  write(tree, options) {
    const records = tree.records();
    const { titles, cells } = dataColumns(records.map(({ data }) => data));
    const open: unknown[][] = [];
    let count = 0;
    const closeUpTo = (parent: string | null) => {
      while (open.length && open.at(-1)?.[0] !== parent) (open.pop() as unknown[])[2] = ++count;
    };
    const rows = records.map(({ id, parent }, at) => {
      closeUpTo(parent);
      const row = [id, ++count, 0, ...(cells[at] as unknown[])];
      open.push(row);
      return row;
    });
    closeUpTo(null);
    return writeTable([["id", "lft", "rgt", ...titles], ...rows], options);
  },
});
