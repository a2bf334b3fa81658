// Formats with a label a line have no quoting of their own. A label that a line can't hold is written
// as a JSON string. Quotes that weren't needed, as in someone's own outline, stay part of the label.

const NEVER_PLAIN = /^$|^\s|\s$|[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/u;

export function unicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Text that is safe for a terminal: control characters, and those that reorder text, as escapes. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, unicodeEscape);
}

/** A JSON string with nothing in it that a terminal would act on. */
export function quote(label: string): string {
  return printable(JSON.stringify(label));
}

export function quoteIfNeeded(label: string): string {
  return needsQuotes(label) ? quote(label) : label;
}

/** The reverse of `quoteIfNeeded`. */
export function unquoteIfNeeded(text: string): string {
  const label = parseString(text);
  return label !== undefined && needsQuotes(label) ? label : text;
}

/** The value of a JSON string, if `text` is one. */
export function parseString(text: string): string | undefined {
  if (!text.startsWith('"') || !text.endsWith('"')) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The offset just past the string that opens at `start`, or -1 if it never closes. */
export function endOfString(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at += text[at] === "\\" ? 2 : 1) {
    if (text[at] === '"') return at + 1;
  }
  return -1;
}

/** A label needs quotes if a line can't hold it, or if it looks like one that was given them. */
function needsQuotes(label: string): boolean {
  let inner: string | undefined = label;
  while (inner !== undefined && !NEVER_PLAIN.test(inner)) inner = parseString(inner);
  return inner !== undefined;
}

export function isPlain(label: string): boolean {
  return !NEVER_PLAIN.test(label);
}
