import type { Command } from "commander";
import { misuse } from "../failure";
import { type InputOptions, readInput } from "../input";
import { addInputOptions, addWriteOptions, examples } from "../options";
import { targetOf, type WriteOptions, writeTree } from "../output";

export function addConvert(program: Command): void {
  const command = program
    .command("convert")
    .description("write a tree in another format")
    .argument("<input>");
  addInputOptions(addWriteOptions(command))
    .addHelpText(
      "after",
      examples(
        "copse convert teams.csv -o teams.json",
        "copse convert src --to dot | dot -Tsvg > src.svg",
        "copse convert plan.md --to folder -o project",
      ),
    )
    .action(async (path: string, options: InputOptions & WriteOptions) => {
      const target =
        targetOf(options) ?? misuse("say which format to write with --to, such as --to json.");
      await writeTree((await readInput(path, options)).tree, target, options);
    });
}
