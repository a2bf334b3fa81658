import { fstatSync, statSync } from "node:fs";
import { type Format, json } from "@copse/formats";
import { applyPatch } from "@copse/json";
import type { Command } from "commander";
import { concerning, misuse, nameOf } from "../failure";
import { type Input, type InputOptions, readInput } from "../input";
import { addInputOptions, addWriteOptions, examples } from "../options";
import { targetOf, textOf, type WriteOptions, writeTree } from "../output";
import { readBytes } from "../read-bytes";

export function addPatch(program: Command): void {
  const command = program
    .command("patch")
    .description("apply a patch, and write the tree that results")
    .argument("<input>")
    .argument("<patch>");
  addInputOptions(addWriteOptions(command))
    .addHelpText(
      "after",
      examples(
        "copse patch tree.json patch.json -o tree.json",
        "copse diff a.csv b.csv --json | copse patch a.csv -",
      ),
    )
    .action(async (path: string, patchPath: string, options: InputOptions & WriteOptions) => {
      if (path === "-" && patchPath === "-") misuse("only one input can be standard input.");
      const target = targetOf(options);
      const input = await readInput(path, options);
      const { tree, format } = input;
      const isTabbed = !options.output && !options.to && /\.tsv$/i.test(path);
      const settings = { ...(isTabbed && { toDelimiter: "\t" }), ...options };
      // An extension that several formats share, such as .json, doesn't turn one into another.
      const suitsFile =
        !options.to &&
        format?.extensions?.some((end) => options.output?.toLowerCase().endsWith(end));
      const own = format?.write ? format : json;
      const chosen = suitsFile ? own : (target ?? own);
      if (!options.to && isOverwritten(path, options)) {
        checkLayout(input, chosen as Format, settings);
      }

      const patch = await readBytes(patchPath, options);
      await concerning(nameOf(patchPath), () => applyPatch(tree, patch, options));
      await writeTree(tree, chosen, settings);
    });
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
