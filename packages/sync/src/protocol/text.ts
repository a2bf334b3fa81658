import { VERSION } from "./messages";

/** How `JSON.stringify` writes a lone surrogate: the escape, after an even run of backslashes. */
const LONE_SURROGATE = /(?<!\\)(?:\\\\)*\\ud[89a-f]/;

export const NOT_PORTABLE =
  "The text has a lone surrogate, which other runtimes cannot read. It is usually half of an emoji.";

export function messageText(message: { readonly type: string; [field: string]: unknown }): string {
  return JSON.stringify({ v: VERSION, ...message });
}

/** A message whose last field is a list of items that are JSON text already. */
export function messageWithList(
  message: Parameters<typeof messageText>[0],
  field: string,
  items: readonly string[],
): string {
  return `${messageText(message).slice(0, -1)},"${field}":[${items.join(",")}]}`;
}

/** Cuts a list into batches whose sizes add up to `limit` at most, or else of one item. */
export function batches<Item>(
  items: readonly Item[],
  sizeOf: (item: Item) => number,
  limit: number,
): Item[][] {
  const all: Item[][] = [];
  let room = -1;
  for (const item of items) {
    const size = sizeOf(item);
    if (size > room) {
      all.push([]);
      room = limit;
    }
    all.at(-1)?.push(item);
    room -= size;
  }
  return all;
}

/** The length of `text` in UTF-8. */
export function byteLength(text: string): number {
  let bytes = text.length;
  for (let at = text.search(/[^ -~]/); at >= 0 && at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const isSurrogate = unit >= 0xd800 && unit <= 0xdfff;
    if (unit >= 0x80) bytes += unit < 0x800 || isSurrogate ? 1 : 2;
  }
  return bytes;
}

/** Whether a runtime whose strings are UTF-8 can read what `JSON.stringify` wrote. */
export function isPortable(json: string): boolean {
  return !json.includes("\\ud") || !LONE_SURROGATE.test(json);
}
