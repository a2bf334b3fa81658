// The label that a person would pick.
import {
  type ColumnOptions,
  columnsOf,
  findColumn,
  isWordy,
  list,
  type Title,
  titleOf,
  valuesIn,
  wordsOf,
} from "../parts/columns";
import type { Table } from "../parts/table";
import { certain, type Finding } from "./inference";
import { ATTRIBUTE } from "./titles";

export interface Label {
  /** One column, or a first and a last name. */
  readonly columns: readonly number[];
  /** Whether the column is there only to be the label. Any other also stays under its own title. */
  readonly isRenamed: boolean;
  /** Whether it is `name`, or the caller named it. */
  readonly isGiven?: boolean;
}

const FIRST_NAME = /^(first|given|fore) ?name$/;
const LAST_NAME = /^(last|family|sur) ?name$/;
const OWN_NAME = /^(full|display|preferred|employee|person|staff|node) ?name$/;
const OTHER_NAME = /^(?!parent|manager|supervisor|first|last).* name$/;
const PERSON = /^(employee|person|staff|worker)$|name$/;
const BOSS = /manager|supervisor|boss|reports ?to/;

/**
 * `taken` are the columns that hold the hierarchy, with any IDs first. `hasNames` is whether those
 * already give each node something to be called by, as a path does.
 */
export function labelColumn(
  table: Table,
  { nameColumn }: ColumnOptions,
  taken: readonly number[],
  hasNames = false,
): Finding<Label> | undefined {
  const { header = [] } = table;
  const find = (...titles: Title[]) => findColumn(header, titles, ...taken);
  const [idTitle = "", parentTitle = ""] = taken.map((at) => wordsOf(header[at] ?? ""));
  const name = nameColumn === undefined ? find("name") : findColumn(header, [nameColumn]);
  if (name >= 0) {
    const isGiven = nameColumn !== undefined || header[name] === "name";
    return isGiven
      ? certain({ columns: [name], isRenamed: true, isGiven })
      : finding(table, [name]);
  }
  if (taken.some((at) => /^name$/i.test(header[at] ?? ""))) return undefined;

  const ids = valuesIn(table, taken[0] ?? -1, 100);
  const isWords = ids.length > 0 && !ids.some((id) => /\d/.test(id));
  const isPeople = isWords && (PERSON.test(idTitle) || BOSS.test(parentTitle));
  const stem = idTitle.replace(/ ?(id|key|code|no|number)$/, "");
  const ifWordy = (column: number) => (isWordy(table, column) ? column : -1);
  const ifTelling = (column: number) => (tellsApart(table, column) ? column : -1);
  const words = isWords || hasNames ? [] : wordColumns(table, taken);
  const plain = words.find((column) => !ATTRIBUTE.test(wordsOf(titleOf(table, column)))) ?? -1;
  const choices = [
    [find("label", "labels")],
    [find(`${stem} name`, OWN_NAME, /^(name|label) \w\w$/)],
    [find(FIRST_NAME), find(LAST_NAME)],
    [find(LAST_NAME, FIRST_NAME)],
    isPeople ? [] : [ifWordy(find(/^(employee|person|staff|worker)$/))],
    // Among people, a title is their job.
    BOSS.test(parentTitle) ? [plain] : [],
    isPeople ? [] : [find("title", "text")],
    isPeople || hasNames ? [] : [ifTelling(find(OTHER_NAME, "caption", "summary", "subject"))],
    [plain],
    isPeople || hasNames ? [] : [find(OTHER_NAME, "caption")],
    words.slice(0, 1),
  ];
  const columns = choices.find((choice) => choice.length && !choice.includes(-1));
  return columns && finding(table, columns);
}

function tellsApart(table: Table, column: number): boolean {
  return new Set(valuesIn(table, column, 1000)).size * 2 > Math.min(table.rows.length, 1000);
}

/** The columns of words that nearly every row has, and that tell most rows apart. */
function wordColumns(table: Table, taken: readonly number[]): number[] {
  const size = Math.min(table.rows.length, 1000);
  const fits = (column: number) => {
    const values = valuesIn(table, column, size);
    const isCode = (value: string) =>
      /:\/\/|@|^\S*\d\S*\d\S*$|^[A-Z]+-\d$|^(true|false)$/i.test(value);
    return (
      isWordy(table, column) &&
      values.filter((value) => !isCode(value)).length >= size * 0.9 &&
      tellsApart(table, column)
    );
  };
  return columnsOf(table).filter((column) => !taken.includes(column) && fits(column));
}

function finding(table: Table, columns: readonly number[]): Finding<Label> {
  const titles = columns.map((column) => titleOf(table, column));
  const isUsual = /^(name|label|title|text)$/i.test(titles.join());
  const isRenamed = findColumn([titles.join()], ["name", "label", "title", OTHER_NAME]) >= 0;
  return {
    value: { columns, isRenamed },
    saw: `there is no "name", and there is ${list(titles)}`,
    so: "the labels come from that",
    options: ["nameColumn"],
    isUsual,
  };
}
