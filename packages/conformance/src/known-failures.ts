// A file of known failures: the ID of a case a line, with comments after `#`.
import { existsSync } from "node:fs";
import type { Case } from "./cases";
import { save } from "./output";
import { allOutcomes, type Report } from "./run-suite";
import { readTextFile } from "./text-file";

export function readKnownFailures(file: string): string[] {
  return linesOf(file).map(idOf).filter(Boolean);
}

/**
 * Adds a run's failures to the file, and takes off what now passes or is no case any longer. Comments
 * stay, and so do the cases that did not run.
 */
export async function updateKnownFailures(
  file: string,
  cases: readonly Case[],
  report: Report,
): Promise<void> {
  const outcomes = allOutcomes(report);
  const lines = existsSync(file) ? linesOf(file) : [];
  const listed = new Set(lines.map(idOf));
  const staying = new Set(cases.map(({ id }) => id).filter((id) => listed.has(id)));
  for (const { id, status } of outcomes) if (status === "passed") staying.delete(id);
  const kept = lines.filter((line) => !idOf(line) || staying.has(idOf(line)));
  const added = outcomes
    .filter(({ id, failure }) => failure && !staying.has(id))
    .map(({ id, rules }) => (rules.length ? `${id} # ${rules.join(", ")}` : id));
  await save(file, [...kept, ...added].map((line) => `${line}\n`).join(""));
}

function linesOf(file: string): string[] {
  const text = readTextFile(file).trimEnd();
  return text ? text.split(/\r\n?|\n/) : [];
}

function idOf(line: string): string {
  return line.replace(/#.*/, "").trim();
}
