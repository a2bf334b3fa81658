// The options that several commands share.
import { type Command, InvalidArgumentError, Option } from "commander";
import { READERS, WRITERS } from "./format-names";

export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Expected a whole number.");
}

export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  ${command}`).join("\n")}`;
}

const delimiter = (text: string) => (text === "\\t" || text === "tab" ? "\t" : text);
const titles = (text: string) => text.split(",").map((title) => title.trim());

/** Those of `InputOptions`. */
export function addInputOptions(command: Command): Command {
  return command
    .optionsGroup("Reading:")
    .addOption(
      new Option("--from <format>", "the input's format, if it can't be told").choices(READERS),
    )
    .option("--repair", "keep orphans, cycles and repeated IDs, and report each fix")
    .option("--id-column <title>", "a table's column of IDs")
    .option("--parent-column <title>", "its column of parents")
    .option("--name-column <title>", "its column of labels")
    .option("--path-column <title>", "its column of paths or outline numbers, in place of parents")
    .option("--depth-column <title>", "its column of depths, in place of parents")
    .option("--level-columns <titles>", "its column for each level, with commas between", titles)
    .option("--order-column <title>", "its column of numbers that siblings follow")
    .option("--no-order-column", "keep the order of its rows")
    .option("--header", "take its first row for a header")
    .option("--no-header", "take its first row for a node")
    .option("--delimiter <text>", "what stands between its cells", delimiter)
    .option("--separator <text>", "what stands between the steps of a path")
    .option("--root <id>", "read edges as undirected, or a Prüfer code, from this node")
    .addOption(
      new Option("--style <style>", "how nested JSON or YAML is laid out").choices([
        "objects",
        "maps",
      ]),
    )
    .option("--children-key <key>", "the key of each object's children")
    .option("--within <keys>", "where the nodes are in JSON or YAML, such as data.items")
    .option("--max-bytes <n>", "the largest file to take (default: 256 MiB)", wholeNumber)
    .optionsGroup("Reading a folder:")
    .option("--depth <n>", "the most levels to read, or to draw", wholeNumber)
    .option("--hidden", "include names that start with a dot")
    .option("--folders-only", "leave out files")
    .option("--max-entries <n>", "fail past this many entries (default: 1000000)", wholeNumber);
}

export function addOutputFile(command: Command): Command {
  return command.option("-o, --output <file>", "write to this file, all at once or not at all");
}

/** Those of `WriteOptions`. */
export function addWriteOptions(command: Command): Command {
  return addOutputFile(command)
    .addOption(
      new Option("--to <format>", "the format to write, if -o doesn't tell").choices(WRITERS),
    )
    .option("--to-delimiter <text>", "what stands between a table's cells", delimiter)
    .option("--to-separator <text>", "what stands between the steps of a path")
    .addOption(
      new Option("--to-style <style>", "how to lay out nested JSON or YAML").choices([
        "objects",
        "maps",
      ]),
    )
    .option("--collapsible", "make HTML lists that fold")
    .option("--link <base>", "link each HTML item to its path after this address");
}
