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
const PARENT = `"parent":(?:null|"${PLAIN}")`;
const INDEX = String.raw`"index":(0|[1-9]\d{0,8})`;

/** The text on either side of a member's data, and the other fields as those two give them. */
interface Layout {
  readonly before: RegExp;
  readonly after: RegExp;
  readonly fields: (before: string[], after: string[]) => (string | undefined)[];
}

const LAYOUTS: readonly Layout[] = [
  // As `stringify` writes it.
  {
    before: new RegExp(String.raw`"${PLAIN}":\{"id":"\1",${PARENT},"data":`, "y"),
    after: new RegExp(String.raw`,${INDEX}\}`, "y"),
    fields: (before, after) => [before[1], before[2], after[1]],
  },
  // With sorted fields, as many other runtimes write it.
  {
    before: new RegExp(String.raw`"${PLAIN}":\{"data":`, "y"),
    after: new RegExp(String.raw`,"id":"${PLAIN}",${INDEX},${PARENT}\}`, "y"),
    fields: (_, after) => [after[1], after[3], after[2]],
  },
];

/**
 * A shortcut to what {@link anyMember} gives, for a member in a usual layout. Only the data goes
 * through `JSON.parse`, which would spend most of its time interning the IDs.
 */
export function usualMember(text: string, start: number, scanner: Scanner): Member | undefined {
  for (const layout of LAYOUTS) {
    const member = memberIn(layout, text, start, scanner);
    if (member) return member;
  }
  return undefined;
}

function memberIn(
  layout: Layout,
  text: string,
  start: number,
  scanner: Scanner,
): Member | undefined {
  layout.before.lastIndex = start;
  const before = layout.before.exec(text);
  if (!before) return undefined;
  const dataStart = layout.before.lastIndex;
  const lossCount = scanner.losses.length;
  const dataEnd = scanner.field(start, dataStart - '"data":'.length, skipSpace(text, dataStart));
  layout.after.lastIndex = dataEnd;
  const after = layout.after.exec(text);
  const [id, parent = null, index] = after ? layout.fields(before, after) : [];
  if (id === undefined || id !== before[1]) {
    scanner.losses.length = lossCount;
    return undefined;
  }

  // From 13 characters on, V8 makes a substring a view that would keep the whole text alive.
  const key: string = id.length < 13 ? id : JSON.parse(`"${id}"`);
  const data: unknown = JSON.parse(text.slice(dataStart, dataEnd));
  const value = { id: key, parent, data, index: Number(index) };
  return { key, value, end: layout.after.lastIndex };
}
