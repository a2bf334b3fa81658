// A column for each level.
import { columnsOf, isWordy, list, titleOf, valuesIn, wordsOf } from "../parts/columns";
import { show } from "../parts/problems";
import type { Table } from "../parts/table";
import type { Hierarchy } from "./hierarchy";
import type { Doubt, Finding } from "./inference";
import { LEVEL } from "./titles";

type Found = Finding<Hierarchy> | undefined;

/** The most columns that are taken for levels by their values alone. */
const MAX_LEVELS = 12;
const REMARK = /\b(notes?|comments?|remarks?|description|title|status|type|owner|email|url|unit)$/;
const CODE = / (id|code)$/;

/** `Level 1, Level 2`, or `Category, Subcategory`. */
export function levelsByTitle(table: Table): Found {
  const series = new Map<string, number[]>();
  for (const column of columnsOf(table)) {
    const title = wordsOf(titleOf(table, column));
    const stem = LEVEL.test(title) ? title.replace(/\d+/, "#") : title.replace(/^(sub ?)+/, "");
    series.set(stem, [...(series.get(stem) ?? []), column]);
  }
  const isSeries = (columns: number[]) =>
    new Set(columns.map((column) => titleOf(table, column))).size > 1 &&
    isWordy(table, columns[0] as number);
  const all = [...series].filter(([, columns]) => isSeries(columns));
  // Each level may have a code as well as a name.
  const levels = (all.find(([stem]) => !/(id|code)$/.test(stem)) ?? all[0])?.[1];
  if (!levels) return undefined;
  const rank = (column: number) => {
    const title = wordsOf(titleOf(table, column));
    return Number(title.match(/\d+/)?.[0] ?? title.split("sub").length);
  };
  levels.sort((a, b) => rank(a) - rank(b));

  // Where rows share all their levels, they are the things in them, such as products.
  const isShared = pathCount(table, levels) < table.rows.length && !hasBlankStart(table, levels);
  const things = columnsOf(table).filter((at) => !levels.includes(at) && isWordy(table, at));
  const thing = things.find((at) => /name|title/i.test(titleOf(table, at))) ?? things[0];
  return finding(table, isShared && thing !== undefined ? [...levels, thing] : levels);
}

/** The longest run of columns of words, from the first, that has one of the shapes of levels. */
export function levelsByValues(table: Table): Found | Doubt {
  // Each level may have a code beside its name.
  const named = columnsOf(table).filter((at) => !CODE.test(wordsOf(titleOf(table, at))));
  const wordy = named.filter((column) => isWordy(table, column));
  const start = named.indexOf(wordy[0] as number);
  const run = wordy.filter((column, at) => column === named[start + at]);
  for (let levels = run.slice(0, MAX_LEVELS); levels.length > 1; levels = levels.slice(0, -1)) {
    if (isStaircase(table, levels)) return withoutRemarks(table, levels);
    if (listsAncestors(table, levels) || narrowsDown(table, levels)) return finding(table, levels);
  }
  const pair = run.slice(0, 2);
  const isPair =
    wordy.slice(2).every((column) => isRemark(table, column)) && isGrouped(table, pair);
  return isPair ? finding(table, pair) : undefined;
}

const isRemark = (table: Table, column: number) => REMARK.test(wordsOf(titleOf(table, column)));

/** Columns that come after the last at which a row starts may only describe the rows. */
function withoutRemarks(table: Table, columns: readonly number[]): Found | Doubt {
  const { header, rows, lineOf } = table;
  const branches = (column: number, level: number) =>
    rows.some((row, at) => {
      const before = columns[level - 1] as number;
      return row[column] !== undefined && [undefined, rows[at - 1]?.[before]].includes(row[before]);
    });
  const end = columns.findLastIndex(branches) + 1;
  const remark = columns.findIndex((column, level) => level >= end && isRemark(table, column));
  const levels = remark < 0 ? columns : columns.slice(0, remark);
  const next = levels[end];
  if (!header || next === undefined || valuesIn(table, next).length < rows.length) {
    return finding(table, levels);
  }
  const saw = `each row has one ${show(titleOf(table, next))}, which may be a level or only describe it`;
  return { line: lineOf(0), saw, options: ["levelColumns"] };
}

/** Rows start with blanks for "as above", and never further in than the row above ends. */
function isStaircase({ rows }: Table, levels: readonly number[]): boolean {
  let [end, indented] = [0, 0];
  const fits = rows.every((row) => {
    const filled = levels.map((column) => row[column] !== undefined);
    const [start, above] = [filled.indexOf(true), end];
    end = filled.lastIndexOf(true) + 1;
    if (start > 0) indented++;
    return start >= 0 && start <= above && filled.slice(start, end).every(Boolean);
  });
  return fits && indented * 4 >= rows.length;
}

/** Most rows are another row and one more cell. */
function listsAncestors({ rows }: Table, levels: readonly number[]): boolean {
  const paths = rows.map((row) => levels.flatMap((column) => row[column] ?? []));
  const known = new Set(paths.map((path) => path.join("\n")));
  const children = paths.filter((path) => path[1] && known.has(path.slice(0, -1).join("\n")));
  return children.length * 2 >= rows.length;
}

/** Each of three or more columns divides the one before it, as cities do countries. */
function narrowsDown(table: Table, levels: readonly number[]): boolean {
  let above = 0;
  const divides = (column: number, at: number) => {
    const values = new Set(valuesIn(table, column)).size;
    const paths = pathCount(table, levels.slice(0, at + 1));
    const isFiner = paths > above;
    above = paths;
    // Two places may share a name.
    return isFiner && paths <= values * 1.2;
  };
  return levels.length > 2 && levels.every(divides) && above === table.rows.length;
}

/** The first of two columns comes in runs, and the second tells the rows apart. */
function isGrouped(table: Table, levels: readonly number[]): boolean {
  const [groups = [], members = []] = levels.map((column) => valuesIn(table, column));
  const runs = groups.filter((group, at) => group !== groups[at - 1]).length;
  const isEach = groups.length === table.rows.length && new Set(members).size === groups.length;
  return (
    !!table.header && isEach && runs > 1 && runs < groups.length && runs === new Set(groups).size
  );
}

function pathCount({ rows }: Table, levels: readonly number[]): number {
  return new Set(rows.map((row) => levels.map((column) => row[column]).join("\n"))).size;
}

function hasBlankStart({ rows }: Table, [first]: readonly number[]): boolean {
  return rows.some((row) => row[first as number] === undefined);
}

function finding(table: Table, levels: readonly number[]): Finding<Hierarchy> {
  return {
    value: { by: "levels", levels },
    saw: `the columns ${list(levels.map((column) => titleOf(table, column)))} look like levels`,
    so: "each goes under the one before",
    options: ["levelColumns", "parentColumn"],
  };
}
