import { statSync } from "node:fs";
import { Tree } from "@copse/core";
import { type Conflict, reconcile } from "@copse/sync";
import type { Command } from "commander";
import { INVALID, misuse } from "../failure";
import { type Input, type InputOptions, readInput } from "../input";
import { addInputOptions, addWriteOptions, examples } from "../options";
import type { WriteOptions } from "../output";
import { rewriterOf } from "../rewrite";
import { count, say } from "../terminal";

type Options = InputOptions & WriteOptions;

export function addMerge(program: Command): void {
  const command = program
    .command("merge")
    .description("merge two edited copies of a tree, and list their conflicts")
    .argument("<base>", "what both started from")
    .argument("<ours>", "the copy that wins where both changed one field")
    .argument("<theirs>");
  addInputOptions(addWriteOptions(command))
    .addHelpText(
      "after",
      examples(
        "copse merge monday.json mine.json yours.json -o merged.json",
        "git config merge.copse.driver 'copse merge %O %A %B -o %A'",
      ),
    )
    .action(merge);
}

async function merge(
  basePath: string,
  oursPath: string,
  theirsPath: string,
  options: Options,
): Promise<void> {
  if ([basePath, oursPath, theirsPath].filter((path) => path === "-").length > 1) {
    misuse("only one input can be standard input.");
  }
  // Git gives an empty base for a file that both sides added.
  const base = isEmptyFile(basePath) ? new Tree() : (await readWithIds(basePath, options)).tree;
  const ours = await readWithIds(oursPath, options);
  const theirs = await readWithIds(theirsPath, options);
  const write = rewriterOf(ours, oursPath, options);

  const { tree, conflicts } = reconcile(base, ours.tree, theirs.tree);
  await write(tree);
  if (conflicts.length === 0) return;
  for (const conflict of conflicts) for (const line of describe(conflict)) say(line);
  say(`copse: merged, with ${count(conflicts.length, "conflict")}.`);
  process.exitCode = INVALID;
}

function isEmptyFile(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats?.isFile() === true && stats.size === 0;
}

/** Made-up IDs would pair up nodes that have nothing to do with each other. */
async function readWithIds(path: string, options: Options): Promise<Input> {
  const input = await readInput(path, options);
  if (input.lacksIds) misuse(`${input.name} has no IDs, and merge matches nodes by ID.`);
  return input;
}

function describe({ message, ours, theirs }: Conflict): string[] {
  const text = (value: unknown) => JSON.stringify(value) ?? "none";
  return [message, `  ours:   ${text(ours)}`, `  theirs: ${text(theirs)}`];
}
