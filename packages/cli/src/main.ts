import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import { addConvert } from "./commands/convert";
import { addDiff } from "./commands/diff";
import { addMerge } from "./commands/merge";
import { addPatch } from "./commands/patch";
import { addShow } from "./commands/show";
import { addStats } from "./commands/stats";
import { addValidate } from "./commands/validate";
import { failureOf, MISUSE } from "./failure";
import { READERS, WRITERS } from "./format-names";
import { examples } from "./options";
import { print } from "./output";
import { say } from "./terminal";

/** Runs the `copse` command, and sets the process's exit code. */
export async function main(): Promise<void> {
  process.stderr.on("error", () => {});
  try {
    await run();
  } catch (error) {
    const { lines, exitCode } = failureOf(error);
    for (const line of lines) say(line);
    process.exitCode = exitCode;
  }
}

async function run(): Promise<void> {
  // Commander can't wait for a write, or learn that it failed.
  let helpOrVersion = "";
  const program = new Command("copse")
    .description(
      "Show, convert, check, compare and merge trees. An input is a file, a folder or - for standard input.",
    )
    .version(version)
    .configureOutput({ writeOut: (text) => (helpOrVersion += text) })
    .exitOverride()
    .showHelpAfterError("Run with --help for the options and examples.");
  for (const add of [addShow, addConvert, addValidate, addStats, addDiff, addPatch, addMerge])
    add(program);
  program.addHelpText(
    "after",
    `\nReads:  ${READERS.join(" ")}\nWrites: ${WRITERS.join(" ")}\n` +
      "\nExits with 0 for success, 1 for invalid input, a difference or a conflict, and 2 for misuse.\n" +
      examples(
        "copse show teams.csv",
        "git ls-files | copse show -",
        "copse convert outline.md -o tree.json",
      ),
  );

  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode && MISUSE;
    if (helpOrVersion) await print(helpOrVersion);
  }
}
