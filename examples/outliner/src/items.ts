// An imported document may hold any IDs and any data.
import type { Snapshot } from "@copse/core";

/** What a row shows. */
export type Item = Snapshot<unknown, string>;

/** A node's `data.name`, or else its ID. */
export function nameOf({ id, data }: { id: string; data: unknown }): string {
  const name = (data as { name?: unknown } | null)?.name;
  return typeof name === "string" ? name : id;
}

/** `data` with a new name. Data that is not an object is kept under `value`. */
export function withName(data: unknown, name: string): object {
  return typeof data === "object" && !Array.isArray(data)
    ? { ...data, name }
    : { value: data, name };
}

/** react-arborist keys plain objects by ID, which goes wrong for `""` and `"__proto__"`. */
export const toRowId = (id: string): string => `#${id}`;

export const fromRowId = (rowId: string): string => rowId.slice(1);
