import { labelOf } from "@copse/algorithms";
import { TreeError } from "@copse/core";
import { defineFormat } from "../define-format";
import type { ReadOptions } from "../format";
import { Inference } from "../infer/inference";
import { labelColumn } from "../infer/label-column";
import { findLayout } from "../infer/layout";
import { inColumnOrder } from "../infer/order-column";
import { type ColumnOptions, checkNamedColumns, findColumn } from "../parts/columns";
import { type Item, isMapping } from "../parts/item";
import { link } from "../parts/link";
import { objectTable } from "../parts/object-table";
import { type Edge, orient } from "../parts/orient";
import { isNumbered } from "../parts/outline";
import { refuse, show, unlessRefused } from "../parts/problems";
import { readJson, readJsonStart } from "../parts/read-json";
import { dataReader } from "../parts/row-data";
import { readTable, type Table, type TableOptions, writeTable } from "../parts/table";
import type { RowRecord } from "../parts/table-tree";

/** Options for reading `edges`. */
export interface EdgesOptions extends TableOptions, Pick<ColumnOptions, "orderColumn"> {
  /** Reads the pairs as undirected, and hangs the tree from this node. */
  readonly root?: string;
}

const ENDS = [
  ["parent", "child"],
  ["source", "target"],
  ["from", "to"],
];
/** The columns of an edge's two ends, if this is a header. */
const endsIn = (cells: readonly string[]) =>
  ENDS.map((titles) => titles.map((title) => findColumn(cells, [title]))).find(
    (at) => !at.includes(-1),
  );
const isHeader = (cells: readonly string[]) => !!endsIn(cells);
/** A table of nodes may have columns such as `from` and `to` too. */
const isOnlyEdges = (cells: readonly string[]) =>
  isHeader(cells) && findColumn(cells, [/id$|^parent/], ...(endsIn(cells) ?? [])) < 0;
const ARROW = / -[->] /;

/** `parent, child` pairs, as a table or a JSON array. Other columns are the data of the child. */
export const edges = /* @__PURE__ */ defineFormat<EdgesOptions, TableOptions>({
  name: "edges",
  extensions: [".edges", ".csv", ".tsv", ".json"],
  keepsLineEnds: true,
  recognise: (start) =>
    /^\s*\[\s*\[/.test(start) ||
    /^\s*\S+ -[->] \S+\n/.test(start) ||
    !!unlessRefused(() => areEdgeObjects(readJsonStart(start)?.top)) ||
    findLayout(start, isOnlyEdges).headerAt !== undefined,

  read(text, options) {
    const table = /^\s*\[\s*([[\]]|\{\s*")/.test(text) ? fromJson(text) : fromText(text, options);
    checkNamedColumns(table.header, { orderColumn: options.orderColumn });
    const ends = endsIn(table.header ?? []);
    const inference = new Inference(options);
    const label = ends && inference.accept(labelColumn(table, {}, ends.toReversed(), true));
    const read = dataReader(table, ends ?? [0, 1], label);
    const pairs = table.rows.map((row, at): Edge => {
      const [from, to, extra] = (ends?.map((column) => row[column]) ?? row).filter(
        (cell) => cell !== undefined,
      ) as string[];
      if ([from, to].some((end) => typeof end === "object")) {
        refuse(table.lineOf(at), "a name must be text or a number.", "schema");
      }
      if (from === undefined || extra !== undefined) {
        const message =
          "expected two names. Quote one that has a delimiter in it, or add a header.";
        refuse(table.lineOf(at), message, "schema");
      }
      return [from, to, ends && read(at)];
    });
    const { root } = options;
    if (root === undefined) {
      const records = inColumnOrder(directed(pairs), table, options, inference);
      // A node with two parents has two records, and is refused as a repeated ID.
      return link(records, (at) => table.lineOf(records[at]?.row as number), options);
    }
    if (!pairs.some((pair) => pair[0] === root || pair[1] === root)) {
      throw new TreeError("invalid_argument", `The root ${show(root)} is in no edge.`);
    }
    return orient(pairs, root, table.lineOf);
  },

  write(tree, options) {
    const nodes = tree.root().descendants();
    // IDs that only count the nodes say less than labels do, as long as those are distinct.
    const byLabel = isNumbered(tree) && new Set(nodes.map(labelOf)).size === nodes.length;
    const rows = nodes.flatMap((node) => {
      const pair = [node.parent(), node].filter((end) => !end?.isRoot()) as typeof nodes;
      return pair.length < 2 && !node.isLeaf()
        ? []
        : [pair.map((end) => (byLabel ? labelOf(end) : end.id()))];
    });
    return writeTable([["parent", "child"], ...rows], options);
  },
});

/** `[{ "source": "a", "target": "b" }]`. An object with a name or an ID of its own is a node. */
function areEdgeObjects(top: Item | undefined): boolean {
  if (!top || !("items" in top) || !top.items.every(isMapping)) return false;
  const { header = [] } = objectTable(top.items, () => true);
  return isOnlyEdges(header) && findColumn(header, ["name", "children"]) < 0;
}

function fromText(text: string, options: EdgesOptions & ReadOptions): Table {
  const arrow = text.slice(0, text.search(/[\r\n]/) >>> 0).match(ARROW) ?? [];
  return readTable(text, isHeader, options, [...arrow, ",", "\t", ";", "|", " "]);
}

function fromJson(text: string): Table {
  const { items } = readJson(text) as Extract<ReturnType<typeof readJson>, { items: unknown }>;
  if (items.length && items.every(isMapping)) {
    const table = objectTable(items, () => false);
    if (isHeader(table.header ?? [])) return table;
  }
  const rows = items.map((pair) => {
    const ends = "items" in pair ? pair.items : [];
    return ends
      .filter((end) => !("value" in end) || end.value !== null)
      .map((end) =>
        "text" in end ? end.text : refuse(end.line, "a name must be text or a number.", "schema"),
      );
  });
  return { rows, lineOf: (at) => items[at]?.line as number };
}

function directed(pairs: Edge[]): RowRecord[] {
  const children = new Set(pairs.map(([, to]) => to));
  const tops = new Set<string>();
  const records: RowRecord[] = [];
  pairs.forEach(([from, to, data], row) => {
    const own = to === undefined ? data : null;
    if (own || (!children.has(from) && !tops.has(from))) {
      records.push({ id: from, parent: null, data: own, row });
    }
    tops.add(from);
    if (to !== undefined) records.push({ id: to, parent: from, data, row });
  });
  return records;
}
