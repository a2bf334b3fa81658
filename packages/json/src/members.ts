import type { Scanner } from "./scan";
import { readString, skipColon, skipKey, skipSpace } from "./tokens";

/** One key of a document and its value, and the offset where they end. */
export interface Member {
  readonly key: string;
  readonly value: unknown;
  readonly end: number;
}

export function anyMember(text: string, start: number, scanner: Scanner): Member {
  const keyEnd = skipKey(text, start);
  const valueStart = skipColon(text, keyEnd);
  const end = scanner.member(start, valueStart, 0);
  return {
    key: readString(text, start, keyEnd),
    value: JSON.parse(text.slice(valueStart, end)),
    end,
  };
}

/** A string's contents, where it has no escape and nothing that would need one. */
const PLAIN = String.raw`([^"\\\0-\x1f]*)`;
const BEFORE_DATA = new RegExp(
  String.raw`"${PLAIN}":\{"id":"\1","parent":(?:null|"${PLAIN}"),"data":`,
  "y",
);
const AFTER_DATA = /,"index":(0|[1-9]\d{0,8})\}/y;

/**
 * A shortcut to what {@link anyMember} gives, for a member laid out as `stringify` writes it. Only
 * the data goes through `JSON.parse`, which would spend most of its time interning the IDs.
 */
export function usualMember(text: string, start: number, scanner: Scanner): Member | undefined {
  BEFORE_DATA.lastIndex = start;
  const before = BEFORE_DATA.exec(text);
  if (!before) return undefined;
  const dataStart = BEFORE_DATA.lastIndex;
  const lossCount = scanner.losses.length;
  const dataEnd = scanner.field(start, dataStart - '"data":'.length, skipSpace(text, dataStart));
  AFTER_DATA.lastIndex = dataEnd;
  const after = AFTER_DATA.exec(text);
  if (!after) {
    scanner.losses.length = lossCount;
    return undefined;
  }

  // From 13 characters on, V8 makes a substring a view that would keep the whole text alive.
  const slice = before[1] as string;
  const id: string = slice.length < 13 ? slice : JSON.parse(`"${slice}"`);
  const data: unknown = JSON.parse(text.slice(dataStart, dataEnd));
  const value = { id, parent: before[2] ?? null, data, index: Number(after[1]) };
  return { key: id, value, end: AFTER_DATA.lastIndex };
}
