import { largestTrees, type Stats, stats } from "@copse/algorithms";
import { type Command, Option } from "commander";
import { readInput } from "../input";
import { addInputOptions, addOutputFile, examples, wholeNumber } from "../options";
import { print } from "../output";
import { count } from "../terminal";
import { addDrawOptions, drawing, type ShowOptions } from "./show";

export function addStats(program: Command): void {
  const command = program
    .command("stats")
    .description("count a tree's nodes, leaves and levels")
    .argument("<input>")
    .option("--json", "print the figures as JSON")
    .addOption(
      new Option("--top <n>", "also draw the largest top-level trees")
        .argParser(wholeNumber)
        .conflicts("json"),
    );
  addInputOptions(addDrawOptions(addOutputFile(command)))
    .addHelpText(
      "after",
      examples("copse stats comments.csv --top 3 --depth 2", "copse stats . --json"),
    )
    .action(async (path: string, options: ShowOptions & { json?: boolean; top?: number }) => {
      const { tree } = await readInput(path, options);
      const figures = stats(tree);
      const drawings = (options.top ? largestTrees(tree, options.top) : []).map(
        ({ node, size }, at) => `\n#${at + 1}: ${count(size, "node")}\n${drawing(node, options)}`,
      );
      await print(
        options.json ? `${JSON.stringify(figures, null, 2)}\n` : table(figures) + drawings.join(""),
        options,
      );
    });
}

function table({ nodes, trees, leaves, levels, maxChildren, treeSize }: Stats): string {
  const [mean, deviation] = [treeSize.mean, treeSize.standardDeviation].map((n) => +n.toFixed(2));
  const rows = {
    Nodes: nodes,
    Trees: trees,
    Leaves: leaves,
    Levels: levels,
    "Most children": maxChildren,
    "Tree size": `mean ${mean}, max ${treeSize.max}, standard deviation ${deviation}`,
  };
  return Object.entries(rows)
    .map(([title, value]) => `${title.padEnd(15)}${value}\n`)
    .join("");
}
