// A process whose heap is full is aborted, and can't say why. So an input that may not fit is
// first tried in another process, whose end this one can explain.
import { fileURLToPath } from "node:url";
import { getHeapStatistics } from "node:v8";
import type { Format } from "@copse/formats";
import { about, Failure, MISUSE } from "./failure";
import type { InputOptions } from "./input";
import { progress } from "./terminal";

/** More heap than a byte of input was seen to need, and a mark, which may start a node or a value. */
const PER_BYTE = 16;
const PER_MARK: Record<string, number> = { yaml: 2000, csv: 600 };
const PER_OTHER_MARK = 1000;
/** The share of the free heap that a trial gets. The rest is for what the command does next. */
const SHARE = 0.85;
/** How a process ends when its heap is full, or when the system takes its memory. */
const ENDS = ["SIGABRT", "SIGTRAP", "SIGILL", "SIGKILL", 134];

/** Fails if reading the input, and writing it as the options ask, would fill the heap. */
export async function checkMemory(
  name: string,
  bytes: Buffer,
  format: Format,
  options: InputOptions,
): Promise<void> {
  const { heap_size_limit: limit, used_heap_size: used } = getHeapStatistics();
  const room = (limit - used) * SHARE;
  if (surelyFits(bytes, PER_MARK[format.name] ?? PER_OTHER_MARK, room)) return;

  progress("Checking that there is enough memory...");
  const { spawnSync } = await import("node:child_process");
  const trial = fileURLToPath(new URL("trial.js", import.meta.url));
  const { signal, status } = spawnSync(
    process.execPath,
    [`--max-old-space-size=${megabytes(room)}`, trial, format.name, JSON.stringify(options)],
    { input: bytes, stdio: ["pipe", "ignore", "ignore"] },
  );
  if (!ENDS.includes(signal ?? status ?? 0)) return;
  const message =
    `memory is short: Node.js has a heap of ${megabytes(limit)} MB, which is too small for it. ` +
    `For more, set NODE_OPTIONS=--max-old-space-size=${4 * megabytes(limit)}.`;
  throw new Failure(MISUSE, [about(name, message)]);
}

const megabytes = (bytes: number) => Math.ceil(bytes / 2 ** 20);

/** For each byte, 1 if it is ASCII but no letter or digit. */
const IS_MARK = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte < 128 && /\W/.test(String.fromCharCode(byte))),
);

function surelyFits(bytes: Buffer, perMark: number, room: number): boolean {
  if (bytes.length * (PER_BYTE + perMark) < room) return true;
  let marks = 0;
  for (let at = 0; at < bytes.length; at++) marks += IS_MARK[bytes[at] as number] as number;
  return bytes.length * PER_BYTE + marks * perMark < room;
}
