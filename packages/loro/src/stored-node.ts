// A Loro node's map holds `id` and `data`, each as JSON text. Loro's own values would lose key
// order and lone surrogates, and would take some strings for references to containers.
//
// Loro merges a map entry by entry, so a set of an object also writes each field that it changed as
// an entry of its own. Those lie in the node's map, since two peers that each made a map for them
// would have one replace the other. They override `data` only while it is marked: code that knows
// nothing of them writes it unmarked, and then it counts whole.
import { type Data, sameData } from "@copse/core";
import type { LoroTreeNode } from "loro-crdt";
import { decode, isData } from "./decode";

/** Ends a `data` that the fields' entries override. To a JSON parser it is white space. */
const MARK = "\t";
/** Starts the key of a field's entry. The field's name follows, as JSON text. */
const FIELD = "data.";
/** The entry of a field that was removed. */
const ABSENT = "";

type Fields = Record<string, unknown>;

/** The ID that a node asks for. One that other code made without an ID goes by Loro's. */
export function readId(node: LoroTreeNode): string {
  const entry = node.data.get("id");
  const id = typeof entry === "string" ? decode(entry) : undefined;
  return typeof id === "string" ? id : node.id;
}

export function writeId(node: LoroTreeNode, id: string): void {
  node.data.set("id", JSON.stringify(id));
}

/** Whether an entry of a node's map is part of its data. */
export function holdsData(key: string): boolean {
  return key === "data" || key.startsWith(FIELD);
}

export function readData<T>(node: LoroTreeNode): Data<T> {
  const entry = node.data.get("data");
  const whole = decode(entry);
  if (!isMarked(entry) || !hasFields(whole)) return whole as Data<T>;
  const merged = withFields(whole, fieldEntries(node));
  return (isData(merged) ? merged : whole) as Data<T>;
}

export function writeNewData(node: LoroTreeNode, data: unknown): void {
  if (data !== null) node.data.set("data", JSON.stringify(data));
}

/** Writes a set, so that it merges with concurrent sets of other top-level fields. */
export function writeData(node: LoroTreeNode, previous: unknown, data: unknown): void {
  // Writing it again could win over a concurrent edit.
  if (JSON.stringify(previous) === JSON.stringify(data)) return;
  if (!hasFields(data)) {
    node.data.set("data", JSON.stringify(data));
    return;
  }

  const changed = changedFields(hasFields(previous) ? previous : {}, data);
  // The document is ahead of the tree if an import has crossed this edit.
  const stored = readData(node);
  const whole =
    hasFields(stored) && !sameData(stored, previous) ? withFields(stored, changed) : data;
  // Entries from before `data` was last replaced whole are about to count again.
  const outdated = [...fieldEntries(node)].filter(([name, value]) => {
    return !sameData(value, fieldOf(whole, name));
  });
  for (const name of new Map([...outdated, ...changed]).keys()) {
    node.data.set(FIELD + JSON.stringify(name), JSON.stringify(fieldOf(whole, name)) ?? ABSENT);
  }
  node.data.set("data", JSON.stringify(whole) + MARK);
}

/** The fields that have entries, in one order on every peer. A removed one is `undefined`. */
function fieldEntries(node: LoroTreeNode): Map<string, unknown> {
  const fields = new Map<string, unknown>();
  for (const key of node.data.keys().sort()) {
    const name = key.startsWith(`${FIELD}"`) ? decode(key.slice(FIELD.length)) : undefined;
    if (typeof name !== "string") continue;
    const entry = node.data.get(key);
    fields.set(name, entry === ABSENT ? undefined : decode(entry));
  }
  return fields;
}

function changedFields(previous: Fields, data: Fields): Map<string, unknown> {
  const names = [...Object.keys(data), ...Object.keys(previous)];
  const changed = names.filter((name) => !sameData(fieldOf(previous, name), fieldOf(data, name)));
  return new Map(changed.map((name) => [name, fieldOf(data, name)]));
}

function withFields(data: Fields, fields: Map<string, unknown>): Fields {
  const all = new Map([...Object.entries(data), ...fields]);
  return Object.fromEntries([...all].filter(([, value]) => value !== undefined));
}

function fieldOf(data: Fields, name: string): unknown {
  return Object.hasOwn(data, name) ? data[name] : undefined;
}

function hasFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isMarked(entry: unknown): boolean {
  return typeof entry === "string" && entry.endsWith(MARK);
}
