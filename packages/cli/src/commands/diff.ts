import { labelOf, matchIds } from "@copse/algorithms";
import type { Op, Tree, TreeNode } from "@copse/core";
import { printable } from "@copse/formats";
import { diff, digest } from "@copse/json";
import type { Command } from "commander";
import { INVALID, misuse } from "../failure";
import { type Input, type InputOptions, readInput } from "../input";
import { addInputOptions, addOutputFile, examples } from "../options";
import { type OutputOptions, print, printData } from "../output";
import { colours, count } from "../terminal";

export function addDiff(program: Command): void {
  const command = program
    .command("diff")
    .description("show what turns one tree into another")
    .argument("<old>")
    .argument("<new>")
    .option("--json", "print a patch for copse patch");
  addInputOptions(addOutputFile(command))
    .addHelpText(
      "after",
      examples("copse diff monday.csv friday.csv", "copse diff a.json b.json --json -o patch.json"),
    )
    .action(
      async (
        first: string,
        second: string,
        options: InputOptions & OutputOptions & { json?: boolean },
      ) => {
        if (first === "-" && second === "-") misuse("only one input can be standard input.");
        const inputs = [await readInput(first, options), await readInput(second, options)] as const;
        const old = inputs[0].tree;
        const next = comparable(...inputs);
        const ops = diff(old, next);
        if (ops.length) process.exitCode = INVALID;
        if (options.json) return printData(patchText(digest(old), ops), options);

        const lines = ops.map((op) => {
          const line = printable(describe(op, old, next));
          return `${options.output ? line : COLOURS[op.op](line)}\n`;
        });
        return print(lines.join(""), options);
      },
    );
}

/** The new tree, with the old one's IDs by label if either file has none. */
function comparable(old: Input, { tree, lacksIds }: Input): Tree {
  if (old.lacksIds && !lacksIds) nameAll(tree);
  return old.lacksIds || lacksIds ? matchIds(old.tree, tree) : tree;
}

/** A file with no IDs can only hold a label as a name. */
function nameAll(tree: Tree): void {
  for (const { id, data } of tree.records()) {
    const hasFields = typeof data === "object" && !Array.isArray(data);
    if (hasFields && !(data && "name" in data)) tree.node(id).setData({ name: id, ...data });
  }
}

const COLOURS = {
  create: colours.green,
  delete: colours.red,
  move: colours.cyan,
  set: colours.yellow,
};

function patchText(base: string, ops: readonly Op[]): string {
  const lines = ops.map((op) => `\n    ${JSON.stringify(op)}`);
  return `{\n  "base": "${base}",\n  "ops": [${lines.join(",")}\n  ]\n}\n`;
}

function describe({ op, id }: Op, old: Tree, next: Tree): string {
  if (op === "create") return `+ ${place(next.node(id))}`;
  const before = old.node(id);
  if (op === "delete") {
    const below = before.descendants().filter((node) => !next.hasNode(node.id())).length;
    return `- ${place(before)}${below ? `, and ${count(below, "node")} below it` : ""}`;
  }
  const after = next.node(id);
  if (op === "set") return `~ ${place(before)}: ${changedData(before.getData(), after.getData())}`;
  if (before.parent()?.id() !== after.parent()?.id()) return `> ${place(before)} → ${place(after)}`;
  const previous = after.previousSibling();
  return `> ${place(after)} → ${previous ? `after ${labelOf(previous)}` : "first"}`;
}

/** The end of a node's path: enough to find it by, however deep it is. */
function place(node: TreeNode): string {
  const labels: string[] = [];
  for (let at = node; !at.isRoot() && labels[0] !== "…"; at = at.parent() as TreeNode) {
    labels.unshift(labels.length < 8 ? labelOf(at) : "…");
  }
  return labels.join("/");
}

/** The fields that differ, or else the two values whole. */
function changedData(before: unknown, after: unknown): string {
  const text = (value: unknown) => JSON.stringify(value) ?? "none";
  const [old, next] = [before, after].map((data) =>
    typeof data === "object" && !Array.isArray(data)
      ? new Map(Object.entries(data ?? {}))
      : undefined,
  );
  const keys = old && next ? [...new Set([...old.keys(), ...next.keys()])] : [];
  const fields = keys
    .map((key) => [key, text(old?.get(key)), text(next?.get(key))])
    .flatMap(([key, was, is]) => (was === is ? [] : `${key} ${was} → ${is}`));
  return fields.join(", ") || `${text(before)} → ${text(after)}`;
}
