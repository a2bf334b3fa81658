// JSON and YAML as read, with what parsing to plain values loses: lines, key order and spelling.
import { isObject } from "./is-object";
import { refuse } from "./problems";

export interface Scalar {
  readonly line: number;
  readonly value: string | number | boolean | null;
  /** As it was written, for use as a label or an ID: `007` is not `7`. */
  readonly text: string;
}

export interface List {
  readonly line: number;
  readonly items: Item[];
}

export interface Mapping {
  readonly line: number;
  readonly entries: Map<string, Item>;
}

export type Item = Scalar | List | Mapping;

/** An integer that would lose digits, at either end, stays text. So does a number that overflows. */
export function numberOrText(value: number, text: string): number | string {
  const isInteger = /^[-+]?\d+$/.test(text);
  const isInexact =
    isInteger && `${value}` !== text && (!Number.isSafeInteger(value) || /^0\d/.test(text));
  return Number.isFinite(value) && !isInexact ? value : text;
}

/** An item as a node's data. It recurses, but data is at most 100 deep. */
export function plainValue(item: Item, depth = 0): unknown {
  if ("value" in item) return item.value;
  if (depth >= 100) refuse(item.line, "the data is nested over 100 deep.", "limit_exceeded");
  if ("items" in item) return item.items.map((each) => plainValue(each, depth + 1));
  return Object.fromEntries(
    Array.from(item.entries, ([key, each]) => [key, plainValue(each, depth + 1)]),
  );
}

/** An item that serves as a label or an ID, where `1.10` is not `1.1`. */
export function asWritten(item: Item): Item {
  const isRespelled =
    "value" in item && typeof item.value === "number" && `${item.value}` !== item.text;
  return isRespelled && item.text !== "-0" ? { ...item, value: item.text } : item;
}

/**
 * A node's data from the fields beside its `reserved` ones: `null` if there are none, and the
 * value of `data` if that is the only one.
 */
export function dataOf(
  { line, entries }: Mapping,
  reserved: readonly string[],
  unwraps = true,
): unknown {
  const rest = new Map([...entries].filter(([key]) => !reserved.includes(key)));
  if (!rest.size) return null;
  if (rest.has("name")) rest.set("name", asWritten(rest.get("name") as Item));
  return plainValue((unwraps && rest.size === 1 && rest.get("data")) || { line, entries: rest });
}

/** The reverse of `dataOf`: the fields that hold some data beside the `reserved` ones. */
export function fieldsOf(data: unknown, reserved: readonly string[]): object {
  if (data === null) return {};
  if (!isObject(data)) return { data };
  const keys = Object.entries(data).flatMap(([key, value]) => (value === undefined ? [] : [key]));
  const isAmbiguous =
    keys.every((key) => key === "data") || keys.some((key) => reserved.includes(key));
  return isAmbiguous ? { data } : data;
}

export function field(item: Item, key: string): Item | undefined {
  return "entries" in item ? item.entries.get(key) : undefined;
}

export function listAt(item: Item, key: string): Item[] | undefined {
  return (field(item, key) as Partial<List> | undefined)?.items;
}

export function isMapping(item: Item): item is Mapping {
  return "entries" in item;
}

/** A string, a number or a boolean. */
export function isFilled(item: Item | undefined): item is Scalar {
  return item !== undefined && "value" in item && item.value !== null;
}
