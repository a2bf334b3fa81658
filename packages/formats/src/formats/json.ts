import { type Problem, type Tree, TreeError } from "@copse/core";
import { parse, repair, stringify } from "@copse/json";
import { decode } from "../decode";
import { asTree } from "../define-format";
import type { Format, ReadOptions, Source } from "../format";
import { field, type Item, isFilled, type Mapping } from "../parts/item";
import { refusal, unlessRefused } from "../parts/problems";
import { readJson, readJsonStart } from "../parts/read-json";

/** Copse's own document, which holds all of a tree. Its bytes must be UTF-8 or UTF-16. */
export const json: Format & Required<Pick<Format, "read" | "write">> = {
  name: "json",
  extensions: [".json"],
  recognise: (start) =>
    /^\s*\{\s*(\}\s*$|"(\\.|[^"\\])*"\s*:\s*\{)/.test(start) &&
    (!start.includes(":") || (unlessRefused(() => hasRecords(start)) ?? true)),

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

function hasRecords(start: string): boolean {
  const { entries } = (readJsonStart(start)?.top ?? {}) as Partial<Mapping>;
  const isRecord = ([key, item]: [string, Item]) => {
    const id = field(item, "id");
    if (!isFilled(id) || !field(item, "parent")) return false;
    const keys = [...(item as Mapping).entries.keys()];
    const isBare = keys.every((each) => ["id", "parent", "data"].includes(each));
    return keys.includes("index") || (id.text === key && isBare);
  };
  return [...(entries ?? [])].some(isRecord);
}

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
