import { type Problem, type Tree, TreeError } from "@copse/core";
import { parse, repair, stringify } from "@copse/json";
import { decode } from "../decode";
import { asTree } from "../define-format";
import type { Format, ReadOptions, Source } from "../format";
import type { Mapping } from "../parts/item";
import { refusal } from "../parts/problems";
import { readJson } from "../parts/read-json";

/** Copse's own document, which holds all of a tree. Its bytes must be UTF-8 or UTF-16. */
export const json: Format & Required<Pick<Format, "read" | "write">> = {
  name: "json",
  extensions: [".json"],
  recognise: (start) =>
    /^\s*\{\s*(\}\s*$|"(\\.|[^"\\])*"\s*:\s*\{)/.test(start) &&
    (!start.includes(":") || (/"id"\s*:/.test(start) && /"parent"\s*:/.test(start))),

  read(source: Source, options: ReadOptions = {}): Tree {
    try {
      if (!options.repair) return parse(source, options);
      const { tree, problems } = repair(source, options);
      for (const { message } of withLines(problems, source)) options.report?.(message);
      return tree;
    } catch (error) {
      const isInvalid = error instanceof TreeError && error.code === "invalid_document";
      throw isInvalid ? refusal(withLines(error.problems, source)) : error;
    }
  },

  write: (tree) => `${stringify(asTree(tree), { indent: 2 })}\n`,
};

/** Problems, each with the line of its record where the text can be read far enough to tell. */
function withLines(problems: readonly Problem[], source: Source): readonly Problem[] {
  if (!problems.some(({ path }) => path)) return problems;
  try {
    const { entries } = readJson(decode(source, { maxBytes: Infinity })) as Partial<Mapping>;
    return problems.map((problem) => {
      const key = problem.path.split("/")[1]?.replaceAll("~1", "/").replaceAll("~0", "~");
      const line = key !== undefined && entries?.get(key)?.line;
      return line ? { ...problem, line, message: `line ${line}: ${problem.message}` } : problem;
    });
  } catch {
    return problems;
  }
}
