// The words for input in messages.
import { isPlainObject } from "./plain-object";

/** Quotes text from the input for a message: short, and with no control character left raw. */
export function quote(text: string): string {
  const quoted = JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
  return quoted.replace(/[\p{Cc}\p{Cf}]/gu, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`);
}

/** Says what a value is, to follow "found". */
export function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${quote(value)}`;
  if (Array.isArray(value)) return "an array";
  if (isPlainObject(value)) return "an object";
  return Object(value) === value ? `a ${(value as object).constructor?.name}` : String(value);
}
