// The code that docs/frameworks.md shows, so that it is the very code that is tested.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const INTEGRATIONS = join(import.meta.dirname, "..");

/** A code block whose first line is a comment with a file's name. */
const RECIPE = /^```\w+\n((?:\/\/|<!--) ([\w-]+\.\w+)(?: -->)?\n.*?)^```$/gms;

/** Writes the recipes, and any further `files`, into a fresh folder, and returns its path. */
export function project(name, files = {}) {
  const folder = join(INTEGRATIONS, "extracted", name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const page = readFileSync(join(INTEGRATIONS, "../docs/frameworks.md"), "utf8");
  const recipes = Array.from(page.matchAll(RECIPE), ([, code, file]) => [file, code]);
  for (const [file, code] of [...recipes, ...Object.entries(files)]) {
    writeFileSync(join(folder, file), code);
  }
  return folder;
}
