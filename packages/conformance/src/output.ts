import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { getSystemErrorMap } from "node:util";
import { STANDARD_OUTPUT, writeDescriptor } from "../../../output/descriptor";
import { writePath } from "../../../output/path";

/** Writes every byte to standard output, or rejects, where `console.log` would say nothing. */
export function print(text: string): Promise<void> {
  return writing("the output", () => writeDescriptor(STANDARD_OUTPUT, text));
}

/** Writes a file all at once or not at all, and makes its folder if need be. */
export function save(path: string, text: string): Promise<void> {
  return writing(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    return writePath(path, text);
  });
}

/** Runs `write`, and words its failure for people. */
export async function writing(name: string, write: () => Promise<void>): Promise<void> {
  try {
    await write();
  } catch (error) {
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot write ${name}: ${getSystemErrorMap().get(errno)?.[1] ?? message}.`);
  }
}
