// The column of parents is the one whose values are another's.
import {
  type ColumnOptions,
  columnsOf,
  findColumn,
  isNumber,
  list,
  titleOf,
  valuesIn,
  wordsOf,
} from "../parts/columns";
import { show } from "../parts/problems";
import type { Table } from "../parts/table";
import type { Hierarchy } from "./hierarchy";
import type { Doubt, Finding } from "./inference";
import { pathByValues } from "./path-column";
import { DEPTHS, idTitle, LEVEL, ORDERS, parentTitle } from "./titles";
import { asWhole, isMarker } from "./top-level";

type Found = Finding<Hierarchy> | undefined;

/** How many of a column's values are looked for in another. */
const SAMPLE = 200;
const OPTIONS = ["idColumn", "parentColumn"];
const SUPERIOR = /parent|super|boss|manager|mgr|reports|above|^(up|upper|head|lead)\b/;
/** Links between rows that are not to a parent. */
const OTHER_LINK =
  /\b(next|prev|previous|predecessors?|successors?|depends|blocked|spouse|partner|sibling|related|duplicate|children|root)\b/;

/** A title such as `parent_id`, or the second column where there is no header. */
export function parentByTitle(table: Table, options: ColumnOptions): Found {
  const { header, rows } = table;
  const parent = header ? parentTitle(header, options) : 1;
  if (parent < 0) return undefined;
  const id = header ? idTitle(header, options, parent) : 0;
  const parents = sampleOf(table, parent);
  const holdsParents = (column: number) => parents.size > 0 && holds(table, column, parents);
  if (id >= 0 && holdsParents(id)) return finding(table, id, parent, options);
  if (!header) {
    if (parents.size || valuesIn(table, id).length < rows.length) return undefined;
    const flat = finding(table, id, parent, options);
    if (rows.length < 2 || rows.some(({ length }) => length > 1)) return flat;
    const [saw, so] = ["there is only one column", "all its rows are at the top level"];
    return pathByValues(table, options) ?? { ...flat, saw, so, isUsual: false };
  }
  const others = options.idColumn === undefined ? columnsOf(table) : [];
  const other = others.find((at) => at !== parent && holdsParents(at) && rowsById(table, at));
  if (other !== undefined) return finding(table, other, parent, options);
  // A `manager` may be no row of a table of tasks, but a `parent` that is none is an orphan's.
  const isSure = options.parentColumn !== undefined || /^parent/i.test(titleOf(table, parent));
  return isSure ? parentUnproven(table, options) : undefined;
}

/** The titles alone. What they name may be no tree, but the errors then say why. */
export function parentUnproven(table: Table, options: ColumnOptions): Found {
  const { header = ["id", "parent"] } = table;
  const parent = parentTitle(header, options);
  const id = idTitle(header, options, parent);
  if (id < 0 || parent < 0) return undefined;
  const isUnlinked = !table.header && !holds(table, id, sampleOf(table, parent));
  if (isUnlinked && !rowsById(table, id)) return undefined;
  const saw = `there are columns ${list([titleOf(table, parent), titleOf(table, id)])}`;
  return { ...finding(table, id, parent, options), saw };
}

/** Any titles: a column of distinct values, and one that refers to them and has a top. */
export function parentByValues(table: Table, options: ColumnOptions): Found | Doubt {
  if (options.parentColumn !== undefined) return undefined;
  const columns = columnsOf(table);
  const referring = columns
    .filter((at) => mayHoldParents(table, at))
    .map((parent) => ({ parent, sample: [...sampleOf(table, parent)] }));
  if (!referring.length) return undefined;
  const { header = [], rows, lineOf } = table;
  const ids = options.idColumn === undefined ? columns : [idTitle(header, options, -1)];

  /** Pairs that link the rows alike, such as by number and by name, count once. */
  const pairs = new Map<string, { id: number; parent: number; isWhole: boolean }>();
  for (const id of ids) {
    const rowOf = rowsById(table, id);
    for (const { parent, sample } of referring) {
      if (!rowOf || parent === id) continue;
      if (sample.filter((value) => rowOf.has(value)).length * 2 < sample.length) continue;
      if (sample.every(isNumber) && !isBeyondChance(table, parent, rowOf)) continue;
      const links = rows.map((row, at) => {
        const above = rowOf.get(asWhole(`${row[parent]}`)) ?? -1;
        return above === at ? -1 : above;
      });
      const isTree = links.includes(-1) && links.some((above) => above >= 0);
      const key = links.slice(0, SAMPLE).join();
      const isWhole = sample.every((value) => rowOf.has(value));
      if (isTree && !pairs.has(key)) pairs.set(key, { id, parent, isWhole });
    }
  }
  const whole = [...pairs.values()].filter(({ isWhole }) => isWhole);
  const [pair, rival] = whole.length ? whole : pairs.values();
  if (!rival) return pair && finding(table, pair.id, pair.parent, options);
  const titles = list([...pairs.values()].map(({ parent }) => titleOf(table, parent)));
  return { line: lineOf(0), saw: `each of ${titles} could hold the parents`, options: OPTIONS };
}

function mayHoldParents(table: Table, column: number): boolean {
  const others = [...DEPTHS, ...ORDERS, LEVEL, OTHER_LINK];
  return findColumn([titleOf(table, column)], others) < 0 && sampleOf(table, column).size > 0;
}

/**
 * Small numbers are among most tables' IDs by chance. So unless their title speaks of a superior,
 * each must name another row: an earlier one, if the title doesn't even speak of an ID.
 */
function isBeyondChance(table: Table, column: number, rowOf: Map<string, number>): boolean {
  const title = wordsOf(titleOf(table, column));
  if (SUPERIOR.test(title)) return true;
  const refers = /(id|key|code|ref|no|of|to)$/.test(title);
  const areLarge = [...sampleOf(table, column)].every((value) => +value > table.rows.length);
  return table.rows.every((row, at) => {
    const cell = `${row[column] ?? ""}`;
    const above = rowOf.get(asWhole(cell));
    if (above === undefined) return isMarker(cell) && (refers || areLarge || !isNumber(cell));
    return refers ? above !== at : above < at;
  });
}

function sampleOf({ rows }: Table, column: number): Set<string> {
  const sample = new Set<string>();
  for (let at = 0; at < rows.length && sample.size < SAMPLE; at++) {
    const cell = rows[at]?.[column];
    if (typeof cell === "string" && !isMarker(cell)) sample.add(asWhole(cell));
  }
  return sample;
}

/** Whether a column has at least half of some values. */
function holds({ rows }: Table, column: number, values: ReadonlySet<string>): boolean {
  const missing = new Set(values);
  return rows.some((row) => {
    const cell = row[column];
    if (typeof cell === "string") missing.delete(asWhole(cell));
    return missing.size * 2 <= values.size;
  });
}

/** The row of each value, if every row has one of its own. */
function rowsById({ rows }: Table, column: number): Map<string, number> | undefined {
  const rowOf = new Map<string, number>();
  const isNew = (row: readonly unknown[], at: number) => {
    const cell = row[column];
    return typeof cell === "string" && rowOf.set(asWhole(cell), at).size > at;
  };
  return rows.every(isNew) ? rowOf : undefined;
}

function finding(table: Table, id: number, parent: number, options: ColumnOptions) {
  const [ids, parents] = [titleOf(table, id), titleOf(table, parent)];
  const titles = table.header || id !== 0 || parent !== 1 ? `${ids} ${parents}` : "id parent";
  const isGiven = options.parentColumn !== undefined && /^id$/i.test(ids);
  const isCertain = isGiven || /^id parent(_id|Id)?$/.test(titles);
  return {
    value: { by: "parent", id, parent } as const,
    saw: `the values of ${show(parents)} are among those of ${show(ids)}`,
    so: "those are the parents and the IDs",
    options: isCertain ? [] : OPTIONS,
    isUsual: isCertain || /^id parent[ _]?(id)?$/i.test(titles),
  };
}
