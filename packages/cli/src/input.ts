import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { type Tree, TreeError } from "@copse/core";
import {
  type CsvOptions,
  detect,
  type EdgesOptions,
  type Format,
  type NestingOptions,
  printable,
  type ReadOptions,
} from "@copse/formats";
import { type FolderOptions, readFolder } from "@copse/formats/node";
import { about, concerning, Failure, failureOf, INVALID, misuse } from "./failure";
import { formatNamed, READERS } from "./format-names";
import { count, progress, say } from "./terminal";

export interface InputOptions
  extends ReadOptions,
    CsvOptions,
    EdgesOptions,
    NestingOptions,
    FolderOptions {
  readonly from?: string;
  readonly depth?: number;
}

export interface Input {
  readonly tree: Tree;
  /** What to call it in messages. */
  readonly name: string;
  /** A folder has none. */
  readonly format?: Format;
  readonly bytes?: Buffer;
}

const REPAIRABLE = ["missing_parent", "cycle", "duplicate_id", "id_mismatch"];

export const nameOf = (path: string): string => (path === "-" ? "standard input" : path);

/** Reads a file, a folder, or standard input for `-`. A failure lists up to `limit` problems. */
export async function readInput(
  path: string,
  options: InputOptions,
  limit?: number,
): Promise<Input> {
  const name = nameOf(path);
  let isGuess = false;
  const report = (message: string) => {
    isGuess ||= message.startsWith("took the IDs");
    say(about(name, message));
  };
  try {
    if (path !== "-" && (await stat(path)).isDirectory()) {
      if (options.from) misuse(`${name} is a folder, so it takes no --from.`);
      const tree = await readFolder(path, {
        ...options,
        maxDepth: options.depth,
        report,
        onProgress: counter(),
      });
      return { tree: tree as Tree, name };
    }
    const bytes = await readBytes(path, options);
    const format =
      formatNamed(options.from) ??
      tableFormat(bytes, path, options) ??
      (await chooseFormat(bytes, path));
    if (bytes.length > 250_000)
      progress(`Reading ${(bytes.length / 1e6).toFixed(1)} MB of ${format.name}...`);
    return { tree: format.read?.(bytes, { ...options, report }) as Tree, name, format, bytes };
  } catch (error) {
    const { exitCode, lines } = failureOf(error, name, limit);
    throw new Failure(exitCode, [...lines, ...hintsFor(error, isGuess)]);
  }
}

/** Stops at the limit, as a pipe or a device may have no end. */
export function readBytes(
  path: string,
  { maxBytes = 256 * 2 ** 20 }: ReadOptions,
): Promise<Buffer> {
  return concerning(nameOf(path), async () => {
    const tooLarge = () =>
      new Failure(INVALID, [
        about(nameOf(path), `it is over the limit of ${count(maxBytes, "byte")} (--max-bytes).`),
      ]);
    if (path !== "-" && (await stat(path)).size > maxBytes) throw tooLarge();
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of path === "-"
      ? process.stdin
      : createReadStream(path, { highWaterMark: 1 << 22 })) {
      size += chunk.length;
      if (size > maxBytes) throw tooLarge();
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  });
}

/** Naming a column of IDs, parents or paths says that the file is a table, and so a kind of one. */
function tableFormat(bytes: Buffer, path: string, options: InputOptions): Format | undefined {
  if ((options.parentColumn ?? options.pathColumn ?? options.idColumn) === undefined)
    return undefined;
  const name = detect(bytes, path)[0]?.name ?? "csv";
  if (name === "nested-set" && (options.parentColumn ?? options.pathColumn) === undefined)
    return undefined;
  if (name === "yaml")
    misuse("YAML has no columns to name. Its objects may have an id and a parent.");
  return formatNamed(
    ["rows", "nested", "arrays"].includes(name) || /\.json$/i.test(path) ? "rows" : "csv",
  );
}

async function chooseFormat(bytes: Buffer, path: string): Promise<Format> {
  const candidates = detect(bytes, path);
  if (candidates.length === 1) return candidates[0] as Format;
  const names = candidates.length ? candidates.map(({ name }) => name) : READERS;
  const doubt = `${nameOf(path)} ${bytes.length ? "could be in" : "is empty, and could be in"} any of these formats: ${names.join(", ")}.`;
  if (path !== "-" && process.stdin.isTTY && process.stderr.isTTY) {
    const { createInterface } = await import("node:readline/promises");
    const terminal = createInterface({ input: process.stdin, output: process.stderr });
    const closed = new Promise<string>((resolve) => terminal.once("close", () => resolve("")));
    const answer = await Promise.race([
      terminal.question(`${printable(doubt)}\nWhich is it? `),
      closed,
    ]).catch(() => "");
    terminal.close();
    if (READERS.includes(answer.trim())) return formatNamed(answer.trim()) as Format;
  }
  return misuse(`${doubt} Say which with --from.`);
}

function hintsFor(error: unknown, isGuess: boolean): string[] {
  const problems = error instanceof TreeError ? error.problems : [];
  const hints: string[] = [];
  const isFirstRow = problems[0]?.message.startsWith("line 1: the parent");
  if (isGuess || isFirstRow || problems[0]?.message.includes("none of the columns")) {
    hints.push(
      "To name a header's columns, use --id-column and --parent-column, or --path-column.",
    );
  }
  if (problems.some(({ code }) => REPAIRABLE.includes(code))) {
    hints.push(
      "Use --repair to keep every node: it moves orphans to the top level, and renames repeats.",
    );
  }
  return hints;
}

/** Shows a folder's count of entries, a few times a second. */
function counter(): (entries: number) => void {
  let last = Date.now();
  return (entries) => {
    if (Date.now() - last < 200) return;
    last = Date.now();
    progress(`Reading the folder: ${count(entries, "node")}...`);
  };
}
