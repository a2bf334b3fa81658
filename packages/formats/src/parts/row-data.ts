// A node's data as the cells of a row, both ways.
import { type ColumnOptions, findColumn } from "./columns";
import { isObject } from "./is-object";

/** Makes a row's data from the cells that play no other part: `null` if they are all empty. */
export function dataReader(
  header: readonly string[],
  { nameColumn }: ColumnOptions,
  ...taken: number[]
): (row: readonly unknown[]) => Record<string, unknown> | null {
  const isNamedById = taken.some((at) => /^name$/i.test(header[at] ?? ""));
  const usual = ["name", "label", "title", /^(?!parent|first|last).*[ _-]name$/i];
  const name =
    nameColumn === undefined
      ? findColumn(header, isNamedById ? [] : usual, ...taken)
      : findColumn(header, [nameColumn]);
  /** How many columns have asked for each key. */
  const used = new Map(name < 0 ? [] : [["name", 1]]);
  const keys: (string | null)[] = [];
  const keyAt = (at: number): string | null => {
    if (at === name) return "name";
    if (taken.includes(at)) return null;
    const title = header[at] || `column ${at + 1}`;
    let key = title;
    let copy = used.get(title) ?? 1;
    while (used.has(key)) key = `${title}~${++copy}`;
    used.set(key, 1).set(title, copy);
    return key;
  };
  return (row) => {
    let data: Record<string, unknown> | null = null;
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

/** The columns that hold some nodes' data, `name` first, and each node's cells in them. */
export function dataColumns(data: readonly unknown[]): { titles: string[]; cells: unknown[][] } {
  const objects = data.map((each) => (isObject(each) ? each : each === null ? {} : { data: each }));
  const titles = new Set(["name"]);
  for (const object of objects) for (const key in object) titles.add(key);
  const cellsOf = (object: Record<string, unknown>) =>
    Array.from(titles, (key) => (Object.hasOwn(object, key) ? object[key] : undefined));
  return { titles: [...titles], cells: objects.map(cellsOf) };
}
