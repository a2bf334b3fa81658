import { TreeError } from "@copse/core";

const REPAIRABLE = ["missing_parent", "cycle", "duplicate_id", "id_mismatch"];

/** How the table readers say that they guessed the columns, missed a header, or found none. */
const COLUMN_TROUBLE = /^took the IDs|^line 1: the parent|none of the columns/;

/** The flags that may help with a reader's error, given also what it reported on the way. */
export function hintsFor(error: unknown, reports: readonly string[]): string[] {
  const problems = error instanceof TreeError ? error.problems : [];
  const hints: string[] = [];
  if ([...reports, problems[0]?.message ?? ""].some((text) => COLUMN_TROUBLE.test(text))) {
    hints.push(
      "To name a header's columns, use --id-column and --parent-column, or --path-column.",
    );
  }
  if (problems.some(({ code }) => REPAIRABLE.includes(code))) {
    hints.push(
      "Use --repair to keep every node: it moves orphans to the top level, and renames repeats.",
    );
  }
  return hints;
}
