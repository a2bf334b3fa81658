import type { RecordInput } from "@copse/core";
import { quote } from "./describe";
import { matchesRecord } from "./generated/validators";
import { isPlainObject } from "./plain-object";
import { pointer } from "./pointer";
import { type Fault, refuse } from "./problems";
import { explain } from "./schema";

const NESTED = 'A document is flat: each node is listed under its ID, and names its "parent".';

/** A well-formed record. */
export interface MendedRecord extends RecordInput {
  /** The data for `repair` to use instead: it also holds what fitted no field. */
  readonly salvage?: unknown;
}

/**
 * The record of one member of a document. A faulty one is added to `faults` and mended, so that
 * reading can go on to find the other problems, and `repair` has its node.
 */
export function readRecord(key: string, value: unknown, faults: Fault[]): MendedRecord {
  const matches = matchesRecord(value);
  if (matches && (value as RecordInput).id === key) return value as RecordInput;
  if (key === "children" && Array.isArray(value)) {
    refuse("schema", "", `Found nested JSON, with a "children" array. ${NESTED}`);
  }

  const path = pointer([key]);
  const subject = `The record ${quote(key)}`;
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    const fix = "Kept it as the data of a top-level node.";
    for (const problem of explain(matchesRecord, value, path, subject)) {
      faults.push({ ...problem, fix });
    }
    return { id: key, parent: null, salvage: value };
  }

  const { id, parent, index, data, ...unknown } = value as Record<string, unknown>;
  const record = {
    id: key,
    parent: typeof parent === "string" || Number.isFinite(parent) ? `${parent}` : null,
    index: toIndex(index),
  };
  /** What fits no field, and would be lost if it weren't moved into the data. */
  const leftovers: Record<string, unknown> = unknown;
  const keep = (field: string, leftover: unknown): string => {
    if (leftover === undefined) return "";
    if (!Object.hasOwn(leftovers, field)) leftovers[field] = leftover;
    return ` Kept its ${quote(field)} in its data.`;
  };
  const fixFor = (field = ""): string => {
    switch (field) {
      case "id":
        return `Used its key as its ID.${keep(field, typeof id === "number" && `${id}` === key ? undefined : id)}`;
      case "parent":
        if (record.parent !== null) return `Read it as ${quote(record.parent)}.`;
        return `Put it at the top level.${keep(field, parent)}`;
      case "index":
        if (record.index !== undefined) return `Read it as ${record.index}.`;
        return `Put it after its siblings.${keep(field, index)}`;
      default:
        return keep(field, unknown[field] ?? null).trim();
    }
  };

  for (const { field, ...problem } of matches ? [] : explain(matchesRecord, value, path, subject)) {
    const hint = field === "children" ? ` ${NESTED}` : "";
    faults.push({ ...problem, message: problem.message + hint, fix: fixFor(field) });
  }
  if (typeof id === "string" && id !== key) {
    const hint = id.normalize() === key.normalize() ? ", in their Unicode normal form too" : "";
    const message = `${subject} has the ID ${quote(id)}. Its key and ID must be the same${hint}.`;
    // The message holds the other ID, which is no part of the node's data.
    faults.push({
      code: "id_mismatch",
      path: `${path}/id`,
      message,
      fix: "Used its key as its ID.",
    });
  }
  return { ...record, data, salvage: merge(data ?? null, leftovers) };
}

function toIndex(value: unknown): number | undefined {
  const index = typeof value === "string" && value.trim() ? Number(value) : value;
  return Number.isFinite(index) ? (index as number) : undefined;
}

/** Adds fields to data. Data that has no room for them moves down, under `data`. */
function merge(data: unknown, fields: Record<string, unknown>): unknown {
  const names = Object.keys(fields);
  if (!names.length) return data;
  if (data === null) return fields;
  const hasRoom = isPlainObject(data) && !names.some((name) => Object.hasOwn(data, name));
  return hasRoom ? { ...data, ...fields } : { data, ...fields };
}
