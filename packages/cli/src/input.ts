import { stat } from "node:fs/promises";
import type { Tree } from "@copse/core";
import type { CsvOptions, EdgesOptions, Format, NestingOptions, ReadOptions } from "@copse/formats";
import { type FolderOptions, readFolder } from "@copse/formats/node";
import { chooseFormat } from "./choose-format";
import { about, Failure, failureOf, misuse, nameOf } from "./failure";
import { flagOf, hintsFor } from "./hints";
import { checkMemory } from "./memory";
import { readBytes } from "./read-bytes";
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
  /** Whether the reader made the IDs up. A folder's are its paths. */
  readonly lacksIds: boolean;
  /** A folder has none. */
  readonly format?: Format;
  readonly bytes?: Buffer;
}

/** Reads a file, a folder, or standard input for `-`. A failure lists up to `limit` problems. */
export async function readInput(
  path: string,
  options: InputOptions,
  limit?: number,
): Promise<Input> {
  const name = nameOf(path);
  const report = (message: string) => say(about(name, message));
  try {
    if (path !== "-" && (await stat(path)).isDirectory()) {
      if (options.from) misuse(`${name} is a folder, so it takes no --from.`);
      const tree = await readFolder(path, {
        ...options,
        maxDepth: options.depth,
        report,
        onProgress: counter(),
      });
      return { tree: tree as Tree, name, lacksIds: true };
    }
    const bytes = await readBytes(path, options);
    const format = await chooseFormat(bytes, path, { ...options, spellOption: flagOf });
    await checkMemory(name, bytes, format, options);
    if (bytes.length > 250_000) {
      progress(`Reading ${(bytes.length / 1e6).toFixed(1)} MB of ${format.name}...`);
    }
    let lacksIds = false;
    const onImpliedIds = () => {
      lacksIds = true;
    };
    const reading = { ...options, report, onImpliedIds, spellOption: flagOf };
    const tree = format.read?.(bytes, reading) as Tree;
    return { tree, name, lacksIds, format, bytes };
  } catch (error) {
    const { exitCode, lines } = failureOf(error, name, limit);
    throw new Failure(exitCode, [...lines, ...hintsFor(error)]);
  }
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
