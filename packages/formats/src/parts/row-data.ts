// A node's data as the cells of a row, both ways.
import type { Label } from "../infer/label-column";
import { titleOf } from "./columns";
import { isObject } from "./is-object";
import type { Table } from "./table";

/** Makes a row's data from the cells that are not `taken`: `null` if they are all empty. */
export function dataReader(
  table: Table,
  taken: readonly number[],
  label?: Label,
): (row: number) => unknown {
  if (table.dataReader) return table.dataReader(taken, label);
  const renamed = label?.isRenamed ? label.columns[0] : undefined;
  /** How many columns have asked for each key. */
  const used = new Map(label ? [["name", 1]] : []);
  const keys: (string | null)[] = [];
  const keyAt = (at: number): string | null => {
    if (at === renamed) return "name";
    if (taken.includes(at)) return null;
    const title = titleOf(table, at);
    let key = title;
    let copy = used.get(title) ?? 1;
    while (used.has(key)) key = `${title}~${++copy}`;
    used.set(key, 1).set(title, copy);
    return key;
  };
  return (position) => {
    const row = table.rows[position] as unknown[];
    const name = label && !label.isRenamed && labelIn(row, label);
    let data: Record<string, unknown> | null = name ? { name } : null;
    for (let at = 0; at < row.length; at++) {
      if (at === keys.length) keys.push(keyAt(at));
      const key = keys[at] as string | null;
      if (key === null || row[at] === undefined) continue;
      data ??= {};
      if (key === "__proto__") data = { ...data, [key]: row[at] };
      else data[key] = row[at];
    }
    return data;
  };
}

export function labelIn(row: readonly unknown[], { columns }: Label): string {
  const parts = columns.map((column) => row[column]);
  return parts.filter((part) => typeof part === "string").join(" ");
}

/** The columns that hold some nodes' data, `name` first, and each node's cells in them. */
export function dataColumns(data: readonly unknown[]): { titles: string[]; cells: unknown[][] } {
  const objects = data.map((each) => (isObject(each) ? each : each === null ? {} : { data: each }));
  const titles = new Set(["name"]);
  for (const object of objects) for (const key in object) titles.add(key);
  const cellsOf = (object: Record<string, unknown>) =>
    Array.from(titles, (key) => (Object.hasOwn(object, key) ? object[key] : undefined));
  return { titles: [...titles], cells: objects.map(cellsOf) };
}
