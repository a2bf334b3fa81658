import type { AnchoredChange } from "../../values/anchors";
import { expected } from "../../values/arguments";
import { checkData } from "../../values/data";
import { type Fields, hasFields } from "../../values/fields";

/** Throws `invalid_argument` or `invalid_data` unless `change` is an {@link AnchoredChange}. */
export function checkAnchored(change: unknown): asserts change is AnchoredChange {
  if (!isAnchored(change)) {
    expected("a change with its neighbours, as onCommit and rehearse give", change);
  }
  if (change.op === "create" || change.op === "set") checkData(change.id, change.data);
}

function isAnchored(change: unknown): change is AnchoredChange {
  if (!hasFields(change) || typeof change.id !== "string") return false;
  const { op, id, from, removed } = change;
  if (op === "set") return change.previous !== undefined;
  if (!hasAnchors(change)) return false;
  if (op === "create") return isPosition(change);
  if (op === "move") return isPosition(change) && isPosition(from) && hasAnchors(from);
  return (
    op === "delete" && Array.isArray(removed) && removed.every(isRecord) && removed[0]?.id === id
  );
}

function isRecord(record: unknown): boolean {
  return isPosition(record) && typeof record.id === "string" && record.data !== undefined;
}

function isPosition(place: unknown): place is Fields {
  return hasFields(place) && isIdOrNull(place.parent) && Number.isInteger(place.index);
}

function hasAnchors(place: Fields): boolean {
  return isIdOrNull(place.after) && isIdOrNull(place.before);
}

function isIdOrNull(id: unknown): boolean {
  return id === null || typeof id === "string";
}
