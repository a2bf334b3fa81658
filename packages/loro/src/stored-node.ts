// A Loro node's map holds `id` and `data`, each as JSON text. Loro's own values would lose key
// order and lone surrogates, and would take some strings for references to containers.
//
// Loro merges a map entry by entry, so a set of an object also writes each field that it changed as
// an entry of its own. Those lie in the node's map, since two peers that each made a map for them
// would have one replace the other. They override `data` only while it is marked: code that knows
// nothing of them writes it unmarked, and then it counts whole. Field edits that start from such a
// value begin a new generation of entries, and only the newest generation counts.
import { type Data, sameData } from "@copse/core";
import type { LoroTreeNode } from "loro-crdt";
import { decode, isData } from "./decode";

/** Ends a `data` that the fields' entries override. To a JSON parser it is white space. */
const MARK = "\t";
/** The key of a field's entry: its generation, and its name as JSON text. */
const FIELD = /^data\.(\d{1,15})\.(".*")$/s;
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
  return key === "data" || FIELD.test(key);
}

export function readData<T>(node: LoroTreeNode): Data<T> {
  const entry = node.data.get("data");
  const whole = decode(entry);
  if (!isMarked(entry) || !hasFields(whole)) return whole as Data<T>;
  const merged = withFields(whole, newestFields(node));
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
  const isCrossed = hasFields(stored) && !sameData(stored, previous);
  const whole = isCrossed ? withFields(stored, changed) : data;

  const wasMarked = isMarked(node.data.get("data"));
  const entries = fieldEntries(node);
  const generation = newestGeneration(entries) + (wasMarked ? 0 : 1);
  const outdated = changed.size > 0 ? entries.filter((entry) => entry.generation < generation) : [];
  for (const { key } of outdated) node.data.delete(key);
  for (const [name, value] of changed) {
    node.data.set(`data.${generation}.${JSON.stringify(name)}`, JSON.stringify(value) ?? ABSENT);
  }
  node.data.set("data", JSON.stringify(whole) + (wasMarked || changed.size > 0 ? MARK : ""));
}

interface FieldEntry {
  readonly key: string;
  readonly generation: number;
  readonly name: string;
}

/** In one order on every peer. */
function fieldEntries(node: LoroTreeNode): FieldEntry[] {
  const keys = node.data.keys().sort();
  return keys.flatMap((key) => {
    const [, generation, name] = FIELD.exec(key) ?? [];
    return name ? { key, generation: Number(generation), name: decode(name) as string } : [];
  });
}

function newestGeneration(entries: readonly FieldEntry[]): number {
  return entries.reduce((newest, { generation }) => Math.max(newest, generation), 0);
}

/** The values of the entries that count. That of a removed field is `undefined`. */
function newestFields(node: LoroTreeNode): Map<string, unknown> {
  const entries = fieldEntries(node);
  const newest = newestGeneration(entries);
  const fields = new Map<string, unknown>();
  for (const { key, name } of entries.filter(({ generation }) => generation === newest)) {
    const value = node.data.get(key);
    fields.set(name, value === ABSENT ? undefined : decode(value));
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
