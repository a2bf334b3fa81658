// A list of JSON or YAML objects as a table, with a column for each key.
import type { Label } from "../infer/label-column";
import { dataOf, field, type Item, isFilled, isMapping, type Mapping, type Scalar } from "./item";
import type { Table } from "./table";

/** A scalar as it was written, so that `1.10` is not `1.1`. `true` is no ID, so it stays JSON. */
export function cellOf(item: Item): unknown {
  if (!("value" in item)) return item;
  if (item.value === null) return undefined;
  return item.value === true ? item : item.text;
}

/** A parent or MongoDB's ID given as an object, or a path as a list, as the text that a table would have. */
function linkIn(key: string, item: Item): unknown {
  if ("value" in item) return undefined;
  if (isMapping(item)) {
    const id = field(item, "$oid") ?? (/^parent/i.test(key) ? field(item, "id") : undefined);
    return id && cellOf(id);
  }
  const isStep = (step: Item): step is Scalar => isFilled(step) && !step.text.includes(">");
  const isPath = /(path|hierarchy)$/i.test(key) && item.items.every(isStep);
  return isPath ? (item.items as Scalar[]).map(({ text }) => text).join(" > ") : undefined;
}

/**
 * If the objects are `exact`, their fields are the data as Copse writes it: a lone `data` holds all
 * of it, and a label also stays under its own key.
 */
export function objectTable(
  objects: readonly Mapping[],
  isExact: (header: string[]) => boolean,
): Table {
  const columns = new Map<string, number>();
  const rows = objects.map(({ entries }) => {
    const row: unknown[] = [];
    for (const [key, item] of entries) {
      if (!columns.has(key)) columns.set(key, columns.size);
      row[columns.get(key) as number] = linkIn(key, item) ?? cellOf(item);
    }
    return row;
  });
  const header = [...columns.keys()];
  const dataReader = (taken: readonly number[], label?: Label) => {
    const keysOf = (all: readonly number[]) => all.flatMap((column) => header[column] ?? []);
    const [names, exact] = [keysOf(label?.columns ?? []), isExact(header)];
    const reserved = keysOf(taken).filter((key) => key !== "name" || !names.length);
    const renames = !!label?.isRenamed && (!exact || !!label.isGiven);
    return (row: number) =>
      dataOf(withName(objects[row] as Mapping, names, renames), reserved, exact);
  };
  const lineOf = (row: number) => (objects[row] as Mapping).line;
  return { header: objects.length ? header : undefined, rows, lineOf, dataReader };
}

/** An object with the fields `keys` as its `name`, in place of them if `renames`. */
export function withName(item: Mapping, keys: readonly string[], renames: boolean): Mapping {
  const { line, entries } = item;
  const parts = keys.flatMap((key) => entries.get(key) ?? []);
  if (!parts.length || keys[0] === "name") return item;
  const text = parts
    .map(cellOf)
    .filter((part) => typeof part === "string")
    .join(" ");
  if (!text && !renames) return item;
  const name = renames ? (parts[0] as Item) : { line, value: text, text };
  const rest = [...entries].filter(([key]) => !renames || key !== keys[0]);
  const others = rest.map(([key, each]) => [key === "name" ? "name~2" : key, each] as const);
  return { line, entries: new Map([["name", name], ...others]) };
}
