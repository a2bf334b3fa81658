import { stat } from "node:fs/promises";
import { type Tree, TreeError } from "@copse/core";
import { type Format, type HtmlOptions, printable } from "@copse/formats";
import { writeFolder } from "@copse/formats/node";
import { STANDARD_OUTPUT, writeDescriptor } from "../../../output/descriptor";
import { writePath } from "../../../output/path";
import { concerning, misuse } from "./failure";
import { formatForFile, formatNamed } from "./format-names";
import { count, progress } from "./terminal";

export interface OutputOptions {
  readonly output?: string;
}

export interface WriteOptions extends OutputOptions, HtmlOptions {
  readonly to?: string;
  readonly toDelimiter?: string;
  readonly toSeparator?: string;
  readonly toStyle?: string;
}

/** Writes a result that is already safe for a terminal. */
export async function print(text: string, { output = "-" }: OutputOptions = {}): Promise<void> {
  progress("");
  if (output !== "-") return concerning(output, () => writePath(output, text));
  await concerning("copse: cannot write the output", () => writeDescriptor(STANDARD_OUTPUT, text));
}

/** Writes data exactly, except to a terminal, which must not act on what a label holds. */
export async function printData(text: string, options: OutputOptions): Promise<void> {
  const { output = "-" } = options;
  const isSeen =
    output === "-"
      ? process.stdout.isTTY
      : (await stat(output).catch(() => undefined))?.isCharacterDevice();
  return print(isSeen ? text.replace(/[^\n\t]+/g, printable) : text, options);
}

/** The format that the options ask for, if any. */
export function targetOf({ to, output }: WriteOptions): Format | "folder" | undefined {
  if (to !== "folder") return formatNamed(to) ?? formatForFile(output ?? "");
  return output && output !== "-"
    ? to
    : misuse("--to folder needs -o with the folder to write in.");
}

export async function writeTree(
  tree: Tree,
  target: Format | "folder",
  options: WriteOptions,
): Promise<void> {
  const { output = "" } = options;
  if (tree.size() > 20_000) progress(`Writing ${count(tree.size() - 1, "node")}...`);
  if (target === "folder") {
    await concerning(output, () => writeFolder(tree, output));
    return progress("");
  }
  const text = textOf(tree, target, options);
  if (/\p{Cs}/u.test(text)) {
    throw new TreeError(
      "invalid_data",
      "A label has half of a surrogate pair, which UTF-8 can't hold.",
    );
  }
  await printData(text, options);
}

export function textOf(tree: Tree, target: Format, options: WriteOptions): string {
  const { output = "", collapsible, link, toSeparator: separator, toStyle: style } = options;
  const delimiter = options.toDelimiter ?? (/\.tsv$/i.test(output) ? "\t" : undefined);
  return target.write?.(tree, { collapsible, link, delimiter, separator, style }) as string;
}
