// Loads an export, edits it while a second tree follows its events, and then syncs two writers.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type Tree, TreeError, type TreeNode } from "@copse/core";
import { draw, printable } from "@copse/formats";
import { parse, stringify } from "@copse/json";
import { syncTwoWriters } from "./two-writers";

const SAMPLE = fileURLToPath(new URL("../../../samples/desktop-export.json", import.meta.url));

function main(file: string): void {
  const bytes = readFileSync(file);
  const tree = parse(bytes);
  const copy = parse(bytes);
  console.log(`Loaded ${tree.size() - 1} nodes:\n\n${sketch(tree)}`);

  tree.onChange(({ changes, origin }) => {
    copy.apply(JSON.parse(JSON.stringify(changes)));
    console.log(`Event: ${origin}`);
    for (const change of changes.slice(0, 5)) {
      const line = printable(JSON.stringify(change));
      console.log(`  ${line.length > 110 ? `${line.slice(0, 110)}…` : line}`);
    }
    if (changes.length > 5) console.log(`  … and ${changes.length - 5} more`);
  });
  edit(tree);
  console.log(`\n${sketch(tree)}`);

  if (stringify(copy) !== stringify(tree)) throw new Error("The copy differs.");
  console.log(`A copy got those events as JSON, and agrees on all ${tree.size() - 1} nodes.`);

  syncTwoWriters(parse(bytes));
}

const sketch = (tree: Tree) => draw(tree, { maxDepth: 2, maxChildren: 4, label });

/** Events name nodes by ID, so the drawing does too. */
function label(node: TreeNode): string {
  const name = (node.getData() as { name?: unknown } | null)?.name;
  return String(node.id()) + (typeof name === "string" ? `  ${name}` : "");
}

/** Edits that suit any tree, the empty one too. */
function edit(tree: Tree): void {
  const step = <R>(origin: string, run: () => R): R => tree.transaction(run, { origin });
  const root = tree.root();
  const [first, second] = root.children();
  const leaf = root.descendants().findLast((node) => node.isLeaf() && node.parent() !== root);

  let id = "archive";
  while (tree.hasNode(id)) id += "+";
  const archive = step("create a folder", () =>
    root.createChild(id, { index: 0, data: { name: "Archive" } }),
  );
  if (leaf) step("move a leaf into it", () => leaf.moveTo(archive));
  if (first) step("delete a node, and keep its children", () => first.delete("reattach"));
  if (second) step("delete a whole subtree", () => second.delete("cascade"));
}

// A package script runs in the repository's root; INIT_CWD is where the user typed the command.
const argument = process.argv.slice(2).find((word) => word !== "--");
const file = argument ? resolve(process.env.INIT_CWD ?? "", argument) : SAMPLE;
try {
  main(file);
} catch (error) {
  const problems = error instanceof TreeError ? error.problems : [];
  console.error(printable(`${file}: ${(error as Error).message}`));
  for (const { message } of problems.slice(1, 10)) console.error(printable(`  ${message}`));
  process.exitCode = 1;
}
