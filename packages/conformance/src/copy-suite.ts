import { randomUUID } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { packaged } from "./cases";
import { writing } from "./output";

/** Copies the fixtures and the spec into a new or empty folder, all at once or not at all. */
export function copySuite(folder: string): Promise<void> {
  return writing(folder, async () => {
    if (existsSync(folder) && readdirSync(folder).length) {
      throw new Error("it is not empty. To update a copy, delete it first");
    }
    const target = resolve(folder);
    const draft = join(dirname(target), `.copse-${randomUUID()}`);
    try {
      mkdirSync(draft, { recursive: true });
      for (const part of ["fixtures", "spec"]) {
        cpSync(packaged(part), join(draft, part), { recursive: true });
      }
      renameSync(draft, target);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  });
}
