import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { DEFAULT_MAX_BYTES, type Limits } from "@copse/json";
import { about, concerning, Failure, INVALID, nameOf } from "./failure";
import { count } from "./terminal";

/** Reads a file, or standard input for `-`. It stops at the limit, as a pipe may have no end. */
export function readBytes(path: string, { maxBytes = DEFAULT_MAX_BYTES }: Limits): Promise<Buffer> {
  const name = nameOf(path);
  const checkSize = (size: number): void => {
    if (size <= maxBytes) return;
    const message = `it is over the limit of ${count(maxBytes, "byte")} (--max-bytes).`;
    throw new Failure(INVALID, [about(name, message)]);
  };
  return concerning(name, async () => {
    if (path !== "-") checkSize((await stat(path)).size);
    const stream =
      path === "-" ? process.stdin : createReadStream(path, { highWaterMark: 1 << 22 });
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of stream) {
      size += chunk.length;
      checkSize(size);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  });
}
