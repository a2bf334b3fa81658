import { type Problem, type RecordInput, type RecordProblem, Tree, TreeError } from "@copse/core";
import { decode, isSource, type Limits, type Source } from "./decode";
import { refusal } from "./problems";
import { dataProblems, locate, type Reading, readText, readValue } from "./read-document";

/**
 * Reads a document from text or bytes. `T` is taken on trust. O(size), plus sorting siblings.
 *
 * @example
 * const tree = parse<Item>(await readFile("tree.json"));
 * @throws `TreeError` `invalid_document` or `limit_exceeded`, with `problems`.
 */
export function parse<T = unknown>(source: Source, limits?: Limits): Tree<T> {
  return build(readText(decode(source, limits))) as Tree<T>;
}

/**
 * Reads a document that is already parsed, keeping its data by reference. Prefer {@link parse}:
 * `JSON.parse` has by now dropped repeated keys and rounded unsafe numbers.
 *
 * @throws `TreeError` `invalid_document` or `limit_exceeded`, with `problems`.
 */
export function fromJSON<T = unknown>(document: unknown): Tree<T> {
  return build(readValue(document)) as Tree<T>;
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

function build({ records, faults, losses }: Reading): Tree {
  const outcome = link(records);
  if (!Array.isArray(outcome) && !faults.length && !losses.length) return outcome;
  // A number that overflows is also a bad index, or bad data. Once is enough.
  const numbers = new Set(losses.map(({ code, path }) => code === "unsafe_number" && path));
  const others = [...faults, ...(Array.isArray(outcome) ? outcome : [])];
  throw refusal([...losses, ...others.filter(({ path }) => !numbers.has(path))]);
}

/** The tree of `records`, or all that keeps them from being one. */
function link(records: readonly RecordInput[]): Tree | Problem[] {
  try {
    return Tree.from(records);
  } catch (error) {
    if (!(error instanceof TreeError)) throw error;
    if (error.code !== "invalid_data") {
      return error.problems.map((problem) => locate(problem as RecordProblem, records));
    }
    const bare = link(records.map(({ id, parent }) => ({ id, parent })));
    return [...records.flatMap(dataProblems), ...(Array.isArray(bare) ? bare : [])];
  }
}
