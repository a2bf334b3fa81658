import { printable } from "@copse/formats";
import type { Command } from "commander";
import { type InputOptions, readInput } from "../input";
import { addInputOptions, examples } from "../options";
import { print } from "../output";
import { count } from "../terminal";

export function addValidate(program: Command): void {
  const command = program
    .command("validate")
    .description("check that an input is a tree, and list all that is wrong")
    .argument("<input>");
  addInputOptions(command)
    .addHelpText(
      "after",
      examples("copse validate tree.json", "copse validate - --from newick < species.txt"),
    )
    .action(async (path: string, options: InputOptions) => {
      const { tree, name, format } = await readInput(path, options, Infinity);
      await print(
        `${printable(name)}: valid ${format?.name ?? "folder"}, ${count(tree.size() - 1, "node")}\n`,
      );
    });
}
