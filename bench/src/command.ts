// Times `copse stats` on CSV beside the CSV library alone, each as a whole process.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { idsOf, randomParents, shuffled } from "./inputs";
import { median } from "./trial";

const COPSE = fileURLToPath(new URL("../node_modules/@copse/cli/bin/copse.js", import.meta.url));
const PARSER = `console.log(require("papaparse").parse(fs.readFileSync(process.argv[1], "utf8").trim()).data.length - 1)`;
const REPORT_MEMORY = `data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))`;

type Parents = (ids: string[]) => readonly (string | null)[];

const SHAPES: Record<string, [parents: Parents, order: (rows: string[]) => string[]]> = {
  "random, parents first": [randomParents, (rows) => rows],
  "random, shuffled": [randomParents, shuffled],
  "one parent, shuffled": [(ids) => ids.map((_, at) => (at ? (ids[0] as string) : null)), shuffled],
  "all at the top level": [() => [], (rows) => rows],
  "a chain, children first": [(ids) => [null, ...ids], (rows) => rows.reverse()],
};

export const CSV_SHAPES = Object.keys(SHAPES);

/** The median milliseconds of each, and the command's peak memory. */
export function measureCommand(
  shape: string,
  size: number,
  rounds: number,
): { copse: number; parser: number; bytes: number } {
  const [parentsOf, order] = SHAPES[shape] as (typeof SHAPES)[string];
  const ids = idsOf(size);
  const parents = parentsOf(ids);
  const rows = order(ids.map((id, at) => `${id},${parents[at] ?? ""},Node ${at}`));
  const folder = mkdtempSync(join(tmpdir(), "copse-"));
  const file = join(folder, "rows.csv");
  writeFileSync(file, `id,parent,name\n${rows.join("\n")}\n`);

  const run = (...args: string[]) => {
    const start = performance.now();
    const { stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: fileURLToPath(new URL("..", import.meta.url)),
      encoding: "utf8",
    });
    if (stdout.match(/\d+/)?.[0] !== `${size}`) {
      throw new Error(`Not all rows were read: ${stderr}`);
    }
    return { time: performance.now() - start, stderr };
  };
  try {
    const times = Array.from({ length: rounds }, () => ({
      copse: run(COPSE, "stats", file).time,
      parser: run("-e", PARSER, file).time,
    }));
    return {
      copse: median(times.map(({ copse }) => copse)),
      parser: median(times.map(({ parser }) => parser)),
      bytes: 1024 * Number(run("--import", REPORT_MEMORY, COPSE, "stats", file).stderr),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
