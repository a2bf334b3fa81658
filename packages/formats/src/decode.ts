import type { ReadOptions, Source } from "./format";
import { checkSize } from "./parts/limits";
import { lineAt, refuse } from "./parts/problems";
import { textDecoder } from "./parts/text-decoder";

const START_LENGTH = 1 << 16;

/** The text of a file however it was saved: no byte-order mark, and `\n` to end lines. */
export function decode(source: Source, options: ReadOptions): string {
  const text = decodeExactly(source, options);
  // Where some line ends in a bare \n, a \r may be part of a quoted label.
  return !text.includes("\r") || /(?<!\r)\n/.test(text) ? text : text.replace(/\r\n?/g, "\n");
}

/** The same, with its lines ended as they were. */
export function decodeExactly(source: Source, { maxBytes, report }: ReadOptions): string {
  checkSize(source, maxBytes);
  const decoded = typeof source === "string" ? source : fromBytes(toBytes(source), report);
  const text = decoded.replace(/^\ufeff+/, "");
  if (!text) report?.("the input is empty.");
  return text;
}

/** Enough of the start of a source to recognise it by. Bytes that make no sense are replaced. */
export function startOf(source: Source, length = START_LENGTH): string {
  const start = (typeof source === "string" ? source : toBytes(source)).slice(0, length);
  const text = typeof start === "string" ? start : textDecoder(encodingOf(start)).decode(start);
  return decode(text, {}).replace(/(?<![ \r])[ \r]+$/gm, "");
}

/** Whether there may be more after a start. A character takes up to four of its bytes. */
export function mayBeCut(start: string): boolean {
  return start.length >= START_LENGTH / 4;
}

/** A start without a last line that may have been cut short. */
export function wholeLines(start: string): string {
  return mayBeCut(start) ? start.slice(0, start.lastIndexOf("\n") + 1) : start;
}

function toBytes(source: Uint8Array | ArrayBuffer): Uint8Array {
  return ArrayBuffer.isView(source) ? source : new Uint8Array(source);
}

function fromBytes(bytes: Uint8Array, report: ReadOptions["report"]): string {
  const magic = String.fromCharCode(...bytes.subarray(0, 4));
  if (["PK\x03\x04", "\xd0\xcf\x11\xe0", "\x1f\x8b"].some((start) => magic.startsWith(start))) {
    refuse(1, "this is a spreadsheet or an archive, not text. Unpack it, or save it as CSV.");
  }
  if (/^(\xff\xfe\0\0|\0\0|[^\0]\0\0\0)/.test(magic)) {
    refuse(1, "this is UTF-32 or binary. Save it as UTF-8.");
  }
  const encoding = encodingOf(bytes);
  const strict = textDecoder(encoding, { fatal: true });
  try {
    return strict.decode(bytes);
  } catch {
    const text = textDecoder(encoding).decode(bytes);
    const line = lineAt(text, text.indexOf("\ufffd"));
    const [bad, good] = [/\ufffd/g, /[^\0-\x7f\ufffd]/g].map(
      (kind) => text.match(kind)?.length ?? 0,
    );
    // Text in a code page is seldom valid UTF-8 by chance, so much that is valid means damage.
    if (
      encoding !== "UTF-8" ||
      magic.startsWith("\xef\xbb\xbf") ||
      4 * (good as number) >= (bad as number)
    ) {
      refuse(line, `this is not valid ${encoding}. Save the file as UTF-8.`);
    }
    report?.(`line ${line}: this is not UTF-8, so the file was read as Windows-1252.`);
    // Without `stream`, some versions of Node.js read it as Latin-1, and lose € and the quotes.
    return textDecoder("windows-1252").decode(bytes, { stream: true });
  }
}

/** Without a mark, UTF-16 shows in the zero halves of ASCII characters, all on one side. */
function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "UTF-16LE";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "UTF-16BE";
  const start = bytes.subarray(0, 1000);
  const zeros = (side: number) => start.filter((byte, at) => !byte && at % 2 === side).length;
  const endsLine = (side: number) =>
    start.some((byte, at) => byte === 10 && at % 2 !== side && start[at ^ 1] === 0);
  // Names that end in NUL, as from `find -print0`, have fewer zeros and no line ends.
  const isWide = (side: number) =>
    start.length % 2 === 0 &&
    zeros(side) > Math.max(start.length / (endsLine(side) ? 8 : 2.1), zeros(1 - side));
  return isWide(1) ? "UTF-16LE" : isWide(0) ? "UTF-16BE" : "UTF-8";
}
