import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";
import * as api from "./index";
import { simulate } from "./testing/simulation";

const first = Number(process.env.SEED ?? 1);
const seeds = (count) => Array.from({ length: count }, (_, at) => first + at);

test(
  "whatever the network does, all agree, and each proposal lands once or is reported",
  { tags: "slow" },
  () => {
    const counts = {};
    for (const seed of seeds(Number(process.env.RUNS ?? 300))) {
      try {
        for (const kind of simulate(api, seed)) counts[kind] = (counts[kind] ?? 0) + 1;
      } catch (cause) {
        throw new Error(`It fails with SEED=${seed}.`, { cause });
      }
    }
    if (process.env.RUNS) console.log(counts);
    expect(Object.keys(counts).sort().join(" ")).toBe(
      "conflict direct duplicate_id invalid_data invalid_operation landed limit_exceeded not_found " +
        "reported reset rule_violation unknown",
    );
  },
  0,
);

/** This package, built with one piece of one file replaced. */
async function withFault(file, right, wrong) {
  const path = fileURLToPath(new URL(file, import.meta.url));
  const source = readFileSync(path, "utf8");
  expect(source).toContain(right);
  const contents = source.replace(right, wrong);
  const setup = ({ onLoad }) =>
    onLoad({ filter: /\.ts$/ }, (loaded) =>
      loaded.path === path ? { contents, loader: "ts" } : null,
    );
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL("index.ts", import.meta.url))],
    plugins: [{ name: "fault", setup }],
    bundle: true,
    packages: "external",
    format: "cjs",
    write: false,
  });
  const module = { exports: {} };
  new Function("module", "require", outputFiles[0].text)(module, createRequire(import.meta.url));
  return module.exports;
}

const failsSomeSeed = (built, count) =>
  seeds(count).some((seed) => {
    try {
      return !simulate(built, seed);
    } catch (error) {
      return error.code === "ERR_ASSERTION";
    }
  });

test("a build with no fault passes", async () => {
  const built = await withFault("index.ts", "export", "export");
  expect(seeds(10).every((seed) => simulate(built, seed))).toBe(true);
});

test.each([
  ["a hub that takes repeats", "hub/hub.ts", "if (memory.hasHad(proposal)) continue;", ""],
  [
    "a hub that takes proposals out of turn",
    "hub/hub.ts",
    "follows && !memory.hasHad(follows)",
    "false",
  ],
  [
    "a hub that forgets refusals",
    "hub/memory.ts",
    "if (refusal) this.#refusals",
    "if (false) this.#refusals",
  ],
  ["a hub that is sure of forgotten runs", "hub/memory.ts", "version >= this.#horizon", "true"],
  [
    "a hub that ignores epochs",
    "hub/memory.ts",
    "this.#epochs.get(epoch) ?? -1",
    "Math.max(...this.#epochs.values())",
  ],
  ["a hub that speaks before it stores", "hub/outbox.ts", "this.#sends.push(send)", "send()"],
  [
    "a replica that trusts its own foresight",
    "replica/view.ts",
    "!sameData(ops, opsOf(oldest.shown))",
    "false",
  ],
  [
    "a replica that shows its detours",
    "replica/view.ts",
    "netTransaction(this.#tree, () =>",
    "this.#tree.transaction(() =>",
  ],
  [
    "a replica that takes any welcome",
    "replica/replica.ts",
    " && message.session === session.id",
    "",
  ],
  [
    "a replica that misses what overtook its welcome",
    "replica/replica.ts",
    "session.overtakenTo > welcome.at.version",
    "false",
  ],
])("it catches %s", async (_, file, right, wrong) => {
  expect(failsSomeSeed(await withFault(file, right, wrong), 300)).toBe(true);
});
