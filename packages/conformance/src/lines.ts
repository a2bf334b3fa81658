import type { Readable } from "node:stream";

/** Far beyond any real message, so that output without a line break can't fill the memory. */
const MAX_LINE = 2 ** 26;

/**
 * The lines of a stream that aren't blank. Not `readline`, which in some versions also breaks at
 * U+2028, a character that JSON may hold raw.
 */
export async function* linesOf(stream: Readable): AsyncGenerator<string> {
  let rest = "";
  for await (const chunk of stream.setEncoding("utf8")) {
    const lines = (chunk as string).split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() as string;
    yield* lines.filter((line) => line.trim());
    if (rest.length > MAX_LINE) break;
  }
  if (rest.trim()) yield rest;
}
