// Passes one tree from TypeScript to Rust to Elixir and back. Each edits it and hands on a patch.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Tree } from "@copse/core";
import { applyPatch, digest, stringify } from "@copse/json";

const PROGRAMS = { Rust: "rust/target/release/examples/relay", Elixir: "elixir/bin/relay" };

// What runtimes tend to disagree on: numeric-looking keys, non-BMP text and the edges of doubles.
const tree = Tree.from<unknown>([
  { id: "10", parent: null, data: { 2: "two", 10: "ten", "～": 1, "🌳": 2 } },
  { id: "9", parent: null, data: [0.1 + 0.2, 5e-324, 1e21, 1e-7, -0, 2 ** 53, Number.MAX_VALUE] },
  { id: "🌳", parent: null, data: "𝒞opse \u2028\u0000" },
  { id: "007", parent: "🌳" },
  { id: "1e3", parent: "🌳" },
]);
const document = stringify(tree);
const patches: string[] = [];

function handOn(runtime: string, patch: string): void {
  patches.push(patch);
  const { ops } = JSON.parse(patch) as { ops: { op: string; id: string }[] };
  console.log(`${runtime.padEnd(10)}  ${ops.map(({ op, id }) => `${op} ${id}`).join(", ")}`);
}

/** Gives a port the document and the patches so far, as a process of its own. */
function ask(runtime: keyof typeof PROGRAMS, ...args: string[]): { patch: string; digest: string } {
  const program = fileURLToPath(new URL(`../../../ports/${PROGRAMS[runtime]}`, import.meta.url));
  const input = JSON.stringify({ document, patches });
  return JSON.parse(execFileSync(program, args, { input, encoding: "utf8" }));
}

const base = digest(tree);
const ops = tree.apply([
  { op: "create", id: "__proto__", parent: "9", data: { from: "TypeScript 🟦", third: 1 / 3 } },
  { op: "move", id: "1e3", parent: "🌳", index: 0 },
]);
handOn("TypeScript", JSON.stringify({ base, ops }));
handOn("Rust", ask("Rust", "edit").patch);
const elixir = ask("Elixir", "edit");
handOn("Elixir", elixir.patch);
for (const patch of patches.slice(1)) applyPatch(tree, patch);

const digests = { TypeScript: digest(tree), Rust: ask("Rust").digest, Elixir: elixir.digest };
console.log();
for (const [runtime, hex] of Object.entries(digests)) console.log(`${runtime.padEnd(10)}  ${hex}`);
if (new Set(Object.values(digests)).size > 1) throw new Error("The digests differ.");
console.log("\nAll three hold the same tree.");
