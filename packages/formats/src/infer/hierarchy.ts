// How a table's rows make a tree.
import { type ColumnOptions, findColumn, list } from "../parts/columns";
import type { Table } from "../parts/table";
import { depthColumn } from "./depth-column";
import { certain, type Doubt, type Finding } from "./inference";
import { levelsByTitle, levelsByValues } from "./level-columns";
import { parentByTitle, parentByValues, parentUnproven } from "./parent-column";
import { outlineNumbers, pathByTitle, pathByValues, separatorOf } from "./path-column";
import { prefixCodes } from "./prefix-codes";
import { idTitle, parentTitle } from "./titles";

/** Each number is a column. An `id` of -1 is none. */
export type Hierarchy =
  | { readonly by: "parent"; readonly id: number; readonly parent: number }
  | { readonly by: "depth"; readonly id: number; readonly depth: number }
  | { readonly by: "path"; readonly path: number; readonly separator: string }
  | { readonly by: "outline"; readonly path: number }
  | { readonly by: "levels"; readonly levels: readonly number[] };

export type Rule = (table: Table, options: ColumnOptions) => Finding<Hierarchy> | Doubt | undefined;

/** Rules whose evidence is in the values, strongest first. They suit any list of objects too. */
const PROVEN = [
  ...[parentByTitle, outlineNumbers, parentByValues, pathByValues],
  ...[depthColumn, levelsByTitle, prefixCodes],
];

/** For what is known to be a table, and so must have a hierarchy somewhere. */
const LIKELY = [
  ...[parentByTitle, outlineNumbers, parentByValues, pathByTitle, pathByValues],
  ...[levelsByTitle, depthColumn, prefixCodes, levelsByValues],
];

const firstOf =
  (rules: readonly Rule[]): Rule =>
  (table, options) => {
    for (const rule of [named, ...rules]) {
      const found = rule(table, options);
      if (found) return found;
    }
    return undefined;
  };

export const provenHierarchy = firstOf(PROVEN);
export const likelyHierarchy = firstOf(LIKELY);
export const anyHierarchy = firstOf([...LIKELY, parentUnproven]);

export function noHierarchy({ header = [], rows, lineOf }: Table, options: ColumnOptions): Doubt {
  if (!header.length) {
    const saw =
      "there is no header to name the columns by, and the first two are not IDs and parents";
    return { line: lineOf(0), saw, options: ["header"] };
  }
  const hasIds = idTitle(header, options, parentTitle(header, options)) >= 0;
  const lacksIds = !hasIds && parentTitle(header, options) >= 0;
  return {
    line: rows.length ? Math.max(lineOf(0) - 1, 1) : 1,
    saw: `none of the columns ${list(header)} is known to hold ${lacksIds ? "IDs" : "parents"}`,
    options: lacksIds
      ? ["idColumn"]
      : ["idColumn", "parentColumn", "pathColumn", "depthColumn", "levelColumns"],
  };
}

/** What the caller said. A column of parents or IDs alone is left to the rules, to find the other. */
function named(table: Table, options: ColumnOptions): Finding<Hierarchy> | undefined {
  const { header = [] } = table;
  const { idColumn, parentColumn, pathColumn, depthColumn, levelColumns } = options;
  const at = (title: string | undefined) => findColumn(header, title === undefined ? [] : [title]);
  if (pathColumn !== undefined) {
    const outline = outlineNumbers(table, options);
    if (outline && "value" in outline) return certain(outline.value);
    const path = at(pathColumn);
    return certain<Hierarchy>({ by: "path", path, separator: separatorOf(table, path, options) });
  }
  if (levelColumns?.length)
    return certain<Hierarchy>({ by: "levels", levels: levelColumns.map(at) });
  if (depthColumn !== undefined) {
    return certain<Hierarchy>({ by: "depth", id: at(idColumn ?? "id"), depth: at(depthColumn) });
  }
  if (idColumn === undefined || parentColumn === undefined) return undefined;
  return certain<Hierarchy>({ by: "parent", id: at(idColumn), parent: at(parentColumn) });
}
