import { json } from "@copse/formats";
import { applyPatch } from "@copse/json";
import type { Command } from "commander";
import { concerning, misuse } from "../failure";
import { type InputOptions, nameOf, readBytes, readInput } from "../input";
import { addInputOptions, addWriteOptions, examples } from "../options";
import { targetOf, type WriteOptions, writeTree } from "../output";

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
      const { tree, format } = await readInput(path, options);
      const patch = await readBytes(patchPath, options);
      await concerning(nameOf(patchPath), () => applyPatch(tree, patch, options));

      // An extension that several formats share, such as .json, doesn't turn one into another.
      const suitsFile =
        !options.to &&
        format?.extensions?.some((end) => options.output?.toLowerCase().endsWith(end));
      const own = format?.write ? format : json;
      await writeTree(tree, suitsFile ? own : (target ?? own), options);
    });
}
