import { TreeError } from "@copse/core";
import { describe } from "./describe";
import { refuse, refuseAt } from "./problems";

/** JSON as text, or as bytes: UTF-8 or UTF-16, with or without a byte-order mark. */
export type Source = string | Uint8Array | ArrayBuffer;

/** What {@link Limits.maxBytes} is unless given: 256 MiB. */
export const DEFAULT_MAX_BYTES: number = 256 * 2 ** 20;

/** Bounds on what is read. */
export interface Limits {
  /** The most bytes to take; text counts as UTF-8. 256 MiB unless given. */
  readonly maxBytes?: number;
}

export function isSource(value: unknown): value is Source {
  return (
    typeof value === "string" ||
    ArrayBuffer.isView(value) ||
    Object.prototype.toString.call(value) === "[object ArrayBuffer]"
  );
}

/** The text of a source, without a byte-order mark. */
export function decode(source: Source, { maxBytes = DEFAULT_MAX_BYTES }: Limits = {}): string {
  if (!isSource(source)) {
    throw new TreeError(
      "invalid_argument",
      `Expected text or bytes, but found ${describe(source)}. For parsed JSON, use fromJSON.`,
    );
  }
  if (typeof maxBytes !== "number" || !(maxBytes >= 0)) {
    throw new TreeError(
      "invalid_argument",
      `maxBytes must be 0 or more, not ${describe(maxBytes)}.`,
    );
  }
  if (typeof source === "string" ? isLonger(source, maxBytes) : source.byteLength > maxBytes) {
    refuse("limit_exceeded", "", `The input is over the limit of ${maxBytes} bytes (maxBytes).`);
  }
  if (typeof source === "string") return source.startsWith("\ufeff") ? source.slice(1) : source;

  const bytes = ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
  const encoding = detect(bytes);
  if (typeof TextDecoder === "undefined") {
    throw new TreeError(
      "invalid_operation",
      "Cannot read bytes, as this runtime has no TextDecoder. Pass text, or set " +
        "globalThis.TextDecoder: under Jest with jsdom, to the one from node:util.",
    );
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    if ((error as Error).name !== "TypeError") {
      refuse("limit_exceeded", "", "The input is longer than a string can be in this runtime.");
    }
    const before = validStart(bytes, encoding);
    const message = (where: string) => `Invalid ${encoding} at ${where}. Save the file as UTF-8.`;
    return refuseAt(before, before.length, message);
  }
}

/** Whether `text` takes more than `maxBytes` in UTF-8. */
function isLonger(text: string, maxBytes: number): boolean {
  if (text.length * 3 <= maxBytes) return false;
  let bytes = text.length;
  for (let at = 0; at < text.length && bytes <= maxBytes; at++) {
    const unit = text.charCodeAt(at);
    const isSurrogate = unit >= 0xd800 && unit <= 0xdfff;
    if (unit >= 0x80) bytes += unit < 0x800 || isSurrogate ? 1 : 2;
  }
  return bytes > maxBytes;
}

/** JSON starts with an ASCII character, so without a mark its zero byte gives UTF-16 away. */
function detect([first, second, third, fourth]: Uint8Array): string {
  const wideLittle = (second === 0 || second === 0xfe) && third === 0 && fourth === 0;
  if (wideLittle || (first === 0 && second === 0)) {
    refuseAt("", 0, (where) => `The input is UTF-32 or binary at ${where}. Save it as UTF-8.`);
  }
  if (second === 0 || (first === 0xff && second === 0xfe)) return "UTF-16LE";
  if (first === 0 || (first === 0xfe && second === 0xff)) return "UTF-16BE";
  return "UTF-8";
}

/** The text before the first invalid sequence. A decoder says that there is one, but not where. */
function validStart(bytes: Uint8Array, encoding: string): string {
  let text = "";
  for (let valid = 0, invalid = bytes.length + 1; invalid - valid > 1; ) {
    const length = Math.floor((valid + invalid) / 2);
    try {
      const decoder = new TextDecoder(encoding, { fatal: true });
      text = decoder.decode(bytes.subarray(0, length), { stream: true });
      valid = length;
    } catch {
      invalid = length;
    }
  }
  return text;
}
