import { applyPatch } from "@copse/json";
import type { Command } from "commander";
import { concerning, misuse, nameOf } from "../failure";
import { type InputOptions, readInput } from "../input";
import { addInputOptions, addWriteOptions, examples } from "../options";
import { targetOf, type WriteOptions } from "../output";
import { readBytes } from "../read-bytes";
import { rewriterOf } from "../rewrite";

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
      // Misuse is told before any input is waited for.
      targetOf(options);
      const input = await readInput(path, options);
      const write = rewriterOf(input, path, options);
      const patch = await readBytes(patchPath, options);
      await concerning(nameOf(patchPath), () => applyPatch(input.tree, patch, options));
      await write(input.tree);
    });
}
