// A column that gives each row's whole place: a path, or an outline number.
import {
  type ColumnOptions,
  columnsOf,
  findColumn,
  isWordy,
  titleOf,
  valuesIn,
  wordsOf,
} from "../parts/columns";
import { show } from "../parts/problems";
import type { Table } from "../parts/table";
import type { Hierarchy } from "./hierarchy";
import type { Doubt, Finding } from "./inference";
import { prefixCodes } from "./prefix-codes";
import { idTitle, PATHS } from "./titles";

type Found = Finding<Hierarchy> | undefined;

const SEPARATORS = ["/", "\\", " > ", ">", "::"];
const OUTLINE_TITLE = /wbs|outline|section|number|(^| )(id|no|nr|code|path|ref|#)$/;
const OUTLINE_NUMBER = /^\d[\d.]*$/;

export function pathByTitle(table: Table, options: ColumnOptions): Found | Doubt {
  const { header = [], rows } = table;
  const titled = findColumn(header, PATHS);
  // With a separator given, or no rows to tell by, the IDs are paths.
  const path =
    titled < 0 && (options.separator || !rows.length) ? idTitle(header, options, -1) : titled;
  if (path < 0) return undefined;
  const separator = separatorOf(table, path, options);
  const isDivided = valuesIn(table, path).some((value) => value.includes(separator));
  const doubt = isDivided ? undefined : prefixCodes(table);
  return doubt ?? { ...finding(table, path, separator), isUsual: isDivided || !rows.length };
}

export function pathByValues(table: Table, options: ColumnOptions): Found {
  const id = idTitle(table.header ?? [], options, -1);
  for (const path of new Set([id, ...columnsOf(table)])) {
    if (path < 0 || (path !== id && !isWordy(table, path))) continue;
    const values = valuesIn(table, path);
    if (values.length < table.rows.length) continue;
    // Rows that share a trail, as products share a category, are not the nodes of it.
    const isTrail = mostHave(values, " > ") && new Set(values).size === values.length;
    const separator = provenSeparator(values) ?? (isTrail ? " > " : undefined);
    if (separator) return finding(table, path, options.separator || separator);
  }
  return undefined;
}

/** `1`, `1.1`, `1.2`. Prices look much the same, so they need a telling title, or to count from 1. */
export function outlineNumbers(table: Table, { pathColumn }: ColumnOptions): Found | Doubt {
  const { header = [], rows } = table;
  const columns = pathColumn === undefined ? columnsOf(table) : [findColumn(header, [pathColumn])];
  const isStray = (column: number) => (row: Table["rows"][number]) =>
    !OUTLINE_NUMBER.test(`${row[column]}`);
  const path = columns.find((column) => {
    const title = wordsOf(titleOf(table, column));
    const strays = /wbs|outline/.test(title) ? rows.length / 4 : 0;
    const isOff = strays
      ? rows.filter(isStray(column)).length > strays
      : rows.some(isStray(column));
    return !isOff && areOutline(valuesIn(table, column), OUTLINE_TITLE.test(title));
  });
  if (path === undefined) return undefined;
  const stray = rows.findIndex(isStray(path));
  if (stray >= 0) {
    const saw = `expected an outline number under ${show(titleOf(table, path))}`;
    return { line: table.lineOf(stray), saw, options: ["depthColumn", "parentColumn"] };
  }
  return {
    value: { by: "outline", path },
    saw: `the column ${show(titleOf(table, path))} holds outline numbers`,
    so: "1.2 goes under 1",
    options: ["pathColumn", "parentColumn"],
  };
}

function areOutline(values: readonly string[], isTitled: boolean): boolean {
  if (!values.some((value) => value.includes("."))) return false;
  const numbers = new Set(values.map((each) => outlineSteps(each).join(".")));
  const below = [...numbers].filter((number) => number.includes("."));
  const above = below.map((number) => number.slice(0, number.lastIndexOf(".")));
  const fits = (number: string) => numbers.has(number) && (isTitled || numbers.has(`${number}.1`));
  const fitting = above.filter(fits).length;
  if (isTitled) return fitting > 0 && fitting * 2 >= below.length;
  return fitting > 0 && fitting === below.length && numbers.size === values.length;
}

/** The steps of an outline number. Some write the first level as `1.0`, and some as `1.`. */
export function outlineSteps(number: string): string[] {
  const steps = number.split(".").filter(Boolean);
  return steps.length === 2 && steps[1] === "0" ? steps.slice(0, 1) : steps;
}

/** The separator that is given, or proven, or that most have. A dot is too common to go by. */
export function separatorOf(table: Table, column: number, options: ColumnOptions): string {
  if (options.separator) return options.separator;
  const values = valuesIn(table, column);
  const counts = SEPARATORS.map((each) => values.filter((value) => value.includes(each)).length);
  return provenSeparator(values) ?? (SEPARATORS[counts.indexOf(Math.max(...counts))] as string);
}

/** A separator by which at least half of some values lead on from another of them. */
function provenSeparator(all: readonly string[]): string | undefined {
  const values = new Set(all);
  return [...SEPARATORS, " / ", ":", "|", "."].find((separator) => {
    const children = countChildren(values, separator);
    return children && children * 2 >= values.size;
  });
}

/** How many paths are one step longer than another of them. */
export function countChildren(paths: ReadonlySet<string>, separator: string): number {
  let children = 0;
  for (const path of paths) {
    const end = path.lastIndexOf(separator);
    if (end > 0 && paths.has(path.slice(0, end))) children++;
  }
  return children;
}

export function mostHave(values: readonly string[], separator: string): boolean {
  const having = values.filter((value) => value.includes(separator)).length;
  return having > 0 && having * 2 >= values.length;
}

function finding(table: Table, path: number, separator: string): Finding<Hierarchy> {
  return {
    value: { by: "path", path, separator },
    saw: `the column ${show(titleOf(table, path))} holds paths`,
    so: `they are split at ${show(separator)}`,
    options: ["pathColumn", "separator"],
  };
}
