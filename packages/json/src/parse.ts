import { type Problem, type RecordInput, type RecordProblem, Tree, TreeError } from "@copse/core";
import { decode, isSource, type Limits, type Source } from "./decode";
import { refusal } from "./problems";
import {
  dataProblems,
  type Findings,
  locate,
  type Reader,
  readAll,
  readText,
  readValue,
} from "./read-document";

/**
 * Reads a document from text or bytes. `T` is taken on trust. O(size), plus sorting siblings.
 *
 * @example
 * const tree = parse<Item>(await readFile("tree.json"));
 * @throws `TreeError` `invalid_document` or `limit_exceeded`, with `problems`.
 */
export function parse<T = unknown>(source: Source, limits?: Limits): Tree<T> {
  const text = decode(source, limits);
  return build((findings) => readText(text, findings)) as Tree<T>;
}

/**
 * Reads a document that is already parsed, keeping its data by reference. Prefer {@link parse}:
 * `JSON.parse` has by now dropped repeated keys and rounded unsafe numbers.
 *
 * @throws `TreeError` `invalid_document` or `limit_exceeded`, with `problems`.
 */
export function fromJSON<T = unknown>(document: unknown): Tree<T> {
  return build((findings) => readValue(document, findings)) as Tree<T>;
}

/**
 * The problems of a document, given as text, bytes or parsed JSON. None means that it loads.
 *
 * @example
 * validate('{"a":{"id":"a","parent":"b","index":0}}');
 * // [{ code: "missing_parent", path: "/a/parent", message: "…" }]
 */
export function validate(input: unknown, limits?: Limits): Problem[] {
  try {
    if (isSource(input)) parse(input, limits);
    else fromJSON(input);
    return [];
  } catch (error) {
    if (error instanceof TreeError && error.problems.length) return [...error.problems];
    throw error;
  }
}

function build(reader: Reader): Tree {
  const findings: Findings = { faults: [], losses: [] };
  try {
    const tree = Tree.from(reader(findings));
    if (!findings.faults.length && !findings.losses.length) return tree;
  } catch (error) {
    if (!(error instanceof TreeError)) throw error;
  }
  // The records were not kept, so it takes a second reading to list all that is wrong.
  const { records, faults, losses } = readAll(reader);
  // A number that overflows is also a bad index, or bad data. Once is enough.
  const numbers = new Set(losses.map(({ code, path }) => code === "unsafe_number" && path));
  const others = [...faults, ...problemsAmong(records)];
  throw refusal([...losses, ...others.filter(({ path }) => !numbers.has(path))]);
}

/** All that keeps `records` from being a tree. */
function problemsAmong(records: readonly RecordInput[]): Problem[] {
  try {
    Tree.from(records);
    return [];
  } catch (error) {
    if (!(error instanceof TreeError)) throw error;
    if (error.code !== "invalid_data") {
      return error.problems.map((problem) => locate(problem as RecordProblem, records));
    }
    const bare = records.map(({ id, parent }) => ({ id, parent }));
    return [...records.flatMap(dataProblems), ...problemsAmong(bare)];
  }
}
