import { fstatSync, statSync } from "node:fs";
import type { Tree } from "@copse/core";
import { type Format, json } from "@copse/formats";
import { misuse } from "./failure";
import type { Input } from "./input";
import { targetOf, textOf, type WriteOptions, writeTree } from "./output";

/**
 * The function that writes a new state of the input at `path`, in that input's format unless told
 * otherwise. Get it before editing the input's tree.
 */
export function rewriterOf(
  input: Input,
  path: string,
  options: WriteOptions,
): (tree: Tree) => Promise<void> {
  const { format } = input;
  const isTabbed = !options.output && !options.to && /\.tsv$/i.test(path);
  const settings = { ...(isTabbed && { toDelimiter: "\t" }), ...options };
  // An extension that several formats share, such as .json, doesn't turn one into another.
  const suitsFile =
    !options.to && format?.extensions?.some((end) => options.output?.toLowerCase().endsWith(end));
  const own = format?.write ? format : json;
  const chosen = suitsFile ? own : (targetOf(options) ?? own);
  if (!options.to && isOverwritten(path, options)) checkLayout(input, chosen as Format, settings);
  return (tree) => writeTree(tree, chosen, settings);
}

/** Whether the output is the input, under any name. */
function isOverwritten(path: string, { output = "-" }: WriteOptions): boolean {
  if (output === "-") return false;
  try {
    const exact = { bigint: true } as const;
    const source = path === "-" ? fstatSync(0, exact) : statSync(path, exact);
    const target = statSync(output, exact);
    return target.isFile() && source.dev === target.dev && source.ino === target.ino;
  } catch {
    // The output is new, or the write will say what is wrong with it.
    return false;
  }
}

/** A file is written anew, so one with titles, comments or a style of its own would lose them. */
function checkLayout(
  { tree, name, format, bytes }: Input,
  target: Format,
  options: WriteOptions,
): void {
  if (format === json || textOf(tree, target, options) === bytes?.toString()) return;
  misuse(`${name} would lose its own layout. Pass --to ${target.name} to rewrite it anyway.`);
}
