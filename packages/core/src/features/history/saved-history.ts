import { TreeError } from "../../values/errors";
import { hasFields } from "../../values/fields";
import { checkAnchored } from "../landing/check-anchored";
import type { Step } from "./steps";

/** A history as plain JSON. Store it whole: only Copse reads the rest of it. */
export interface SavedHistory {
  /** The version of the format. */
  readonly version: 1;
}

export interface Contents<T, V> extends SavedHistory {
  /** Oldest first. */
  readonly undo: readonly Step<T, V>[];
  readonly redo: readonly Step<T, V>[];
  /** The state of {@link UntrackedEdits}. */
  readonly time: number;
  readonly untracked: readonly (readonly [string, number])[];
}

/** A step that shares nothing with `step` that a history alters. */
export function copyStep<T, V>({ changes, time, value }: Step<T, V>): Step<T, V> {
  return { changes: [...changes], time, value };
}

/** Checks a save, or gives an empty one. */
export function readSaved<T, V>(saved: SavedHistory | undefined): Contents<T, V> {
  if (saved === undefined) return { version: 1, undo: [], redo: [], time: 0, untracked: [] };
  if (!hasFields(saved)) refuse("it is not an object. Parse its JSON first");
  const { version, undo, redo, time, untracked } = saved as unknown as Contents<T, V>;
  if (version !== 1) refuse(`its version is ${JSON.stringify(version)}, and this Copse reads 1`);
  if (!isListOf(undo, isStep) || !isListOf(redo, isStep)) refuse("a step is damaged");
  if (!Number.isInteger(time) || !isListOf(untracked, isEntry)) refuse("it is damaged");
  return { version, undo: undo.map(copyStep), redo: redo.map(copyStep), time, untracked };
}

function isStep(step: unknown): boolean {
  return hasFields(step) && Number.isInteger(step.time) && isListOf(step.changes, isChange);
}

function isChange(change: unknown): boolean {
  try {
    checkAnchored(change);
    return true;
  } catch {
    return false;
  }
}

function isEntry(entry: unknown): boolean {
  return Array.isArray(entry) && typeof entry[0] === "string" && Number.isInteger(entry[1]);
}

function isListOf(list: unknown, isItem: (item: unknown) => boolean): boolean {
  return Array.isArray(list) && list.every(isItem);
}

function refuse(reason: string): never {
  throw new TreeError("invalid_document", `Cannot restore the history: ${reason}.`);
}
