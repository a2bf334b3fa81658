import { labelOf, type Scope } from "@copse/algorithms";
import type { TreeNode } from "@copse/core";
import { draw, type ThemeName } from "@copse/formats";
import { type Command, Option } from "commander";
import { type InputOptions, readInput } from "../input";
import { addInputOptions, addOutputFile, examples, wholeNumber } from "../options";
import { type OutputOptions, print } from "../output";
import { colours } from "../terminal";

export interface ShowOptions extends InputOptions, OutputOptions {
  readonly theme?: ThemeName;
  readonly indent?: number;
  readonly maxChildren?: number;
  readonly ids?: boolean;
}

export function addShow(program: Command): void {
  const command = program.command("show").description("draw a tree").argument("<input>");
  addInputOptions(addDrawOptions(addOutputFile(command)))
    .addHelpText(
      "after",
      examples(
        "copse show src --depth 2",
        "copse show teams.csv --repair --ids",
        "find . | copse show - --theme ascii",
      ),
    )
    .action(async (path: string, options: ShowOptions) => {
      await print(drawing((await readInput(path, options)).tree, options), options);
    });
}

export function addDrawOptions(command: Command): Command {
  return command
    .optionsGroup("Drawing:")
    .addOption(
      new Option("--theme <name>", "the lines to draw with").choices([
        "unicode",
        "rounded",
        "ascii",
        "numbered",
      ]),
    )
    .option("--indent <n>", "the columns that a level takes (default: 4)", wholeNumber)
    .option("--max-children <n>", "the most children to draw under one node", wholeNumber)
    .option("--ids", "show each node's ID after its label");
}

export function drawing(scope: Scope, options: ShowOptions): string {
  const withId = (node: TreeNode) => `${labelOf(node)} (${node.id() as string})`;
  return draw(scope, {
    ...options,
    maxDepth: options.depth,
    label: options.ids ? withId : labelOf,
    style: (line, node) =>
      node.isLeaf() || options.output ? line : colours.bold(colours.blue(line)),
  });
}
