// The titles that suggest a column's part. Where its values can tell, they have the last word.
import { type ColumnOptions, findColumn, namedLinks, wordsOf } from "../parts/columns";

const PARENTS = [
  ...["parent", "parent id", "pid", /^parent.*(id|key|code|no)$/, /^parent/],
  ...["manager id", "manager", "reports to"],
];
export const PATHS = ["path", "full path", "file path"];
const TRAIL = /^(\w+ )?(category|categories|taxonomy|hierarchy|breadcrumbs?|path)$/;
export const DEPTHS = [
  /^((outline|tree|hierarchy|bom|wbs|indent) ?)?(level|lvl|depth|tier)$/,
  "indent",
];
export const ORDERS = [
  /^(sort|display|menu|nav|sibling|child|list|item|node|row) ?(order|index|position|key|no|number)$/,
  /^(index|idx|position|pos|order|ordering|ordinal|sort|seq|sequence)( ?(no|num|number|index))?$/,
  /^(sort|sorting|order) ?(by|idx|num|nr|rank|value|weight)$/,
  /^(?!work|purchase|sales|min|max|total|first|last|job)\w+ (order|position|sequence|seq)$/,
  "lft",
];
/** These may give an order, from either end, or be no more than data. */
export const RANKS = ["rank", "weight", "priority"];
/** What sort of thing a row is, whose it is, or where. */
export const ATTRIBUTE =
  /\b(type|kind|status|state|rank|job|title|role|position|department|dept|team|assignee|owner|location|city|country|office|notes?|comments?|remarks?)\b/;
/** A list under such a key names rows that are above, before or beside its own. */
export const UPWARD = /parent|ancest|path|super|broader|manager|depend|requir|pred|related|tag/i;
/** One of a numbered series of levels, such as `Level 2`, `L2` or `tier_2_name`. */
export const LEVEL = /(^| )(level|lvl|l|tier|category|cat|group|hierarchy) ?\d+( |$)/;

export function parentTitle(header: readonly string[], { parentColumn }: ColumnOptions): number {
  return findColumn(header, parentColumn === undefined ? PARENTS : [parentColumn]);
}

/** The column of IDs that goes with the column `parent`: for `parent_team_id`, `team_id` if any. */
export function idTitle(header: readonly string[], options: ColumnOptions, parent: number): number {
  if (options.idColumn !== undefined) return findColumn(header, [options.idColumn], parent);
  const stem = wordsOf(header[parent] ?? "").replace(/^parent/, "");
  const usual = [
    "id",
    stem || "id",
    "pk",
    "node id",
    "child id",
    "key",
    "uuid",
    / id$/,
    /^[a-z]{3,}id$/,
  ];
  return findColumn(header, [...usual, "code", "child", "node", "employee", "name"], parent);
}

/** 2 for a row that names IDs and parents, 1 for IDs or paths, less for levels or trails, and else 0. */
export function headerScore(cells: readonly string[], options: ColumnOptions = {}): number {
  const parent = parentTitle(cells, options);
  if (parent >= 0 && idTitle(cells, options, parent) >= 0) return 2;
  if (findColumn(cells, ["id", ...PATHS, ...namedLinks(options)]) >= 0) return 1;
  if (cells.length === 1 && findColumn(cells, [TRAIL]) >= 0) return 0.25;
  // A top-level row of a table with no header has no second cell, and may have any label.
  return cells[1] && findColumn(cells, [...DEPTHS, LEVEL, "wbs"]) >= 0 ? 0.5 : 0;
}
