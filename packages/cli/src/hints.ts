import { TreeError } from "@copse/core";

const REPAIRABLE = ["missing_parent", "cycle", "duplicate_id", "id_mismatch"];

/** The flag for a reader's option, by which its reports and errors name the way out. */
export function flagOf(option: string, value?: string | false): string {
  const name = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return value === false ? `--no-${name}` : `--${name}${value ? ` ${value}` : ""}`;
}

/** What the command adds to a reader's error. */
export function hintsFor(error: unknown): string[] {
  const problems = error instanceof TreeError ? error.problems : [];
  return problems.some(({ code }) => REPAIRABLE.includes(code))
    ? ["Use --repair to keep every node: it moves orphans to the top level, and renames repeats."]
    : [];
}
