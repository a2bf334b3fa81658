import {
  type Problem,
  type RecordInput,
  type RecordProblem,
  Tree,
  TreeError,
  type TreeOptions,
} from "@copse/core";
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

/** Options of {@link parse}: the limits, and how the tree is to treat its data. */
export interface ParseOptions<T = unknown> extends Limits, TreeOptions<T> {}

/**
 * Reads a document from text or bytes. Without a `schema`, `T` is taken on trust.
 * O(size), plus sorting siblings.
 *
 * @example
 * const tree = parse<Item>(await readFile("tree.json"));
 * @throws `TreeError` `invalid_document` or `limit_exceeded`, with `problems`.
 */
export function parse<T = unknown>(source: Source, options?: ParseOptions<T>): Tree<T> {
  const text = decode(source, options);
  return build((findings) => readText(text, findings), options) as Tree<T>;
}

/**
 * Reads a document that is already parsed. Prefer {@link parse}: `JSON.parse` has by now dropped
 * repeated keys and rounded unsafe numbers.
 *
 * @param options - A number is ignored, so that `documents.map(fromJSON)` works.
 * @throws `TreeError` `invalid_document` or `limit_exceeded`, with `problems`.
 */
export function fromJSON<T = unknown>(
  document: unknown,
  options?: TreeOptions<T> | number,
): Tree<T> {
  const given = typeof options === "number" ? undefined : options;
  return build((findings) => readValue(document, findings), given) as Tree<T>;
}

/**
 * The problems of a document, given as text, bytes or parsed JSON. None means that it loads.
 *
 * @example
 * validate('{"a":{"id":"a","parent":"b","index":0}}');
 * // [{ code: "missing_parent", path: "/a/parent", message: "…" }]
 */
export function validate(input: unknown, options?: ParseOptions): Problem[] {
  try {
    if (isSource(input)) parse(input, options);
    else fromJSON(input, options);
    return [];
  } catch (error) {
    if (error instanceof TreeError && error.problems.length) return [...error.problems];
    throw error;
  }
}

function build(reader: Reader, given?: TreeOptions): Tree {
  const options = { freeze: given?.freeze, schema: given?.schema };
  const findings: Findings = { faults: [], losses: [] };
  try {
    const tree = Tree.from(reader(findings), options);
    if (!findings.faults.length && !findings.losses.length) return tree;
  } catch (error) {
    // The records are well-formed, so a bad argument is among the options.
    if (!(error instanceof TreeError) || error.code === "invalid_argument") throw error;
  }
  // The records were not kept, so it takes a second reading to list all that is wrong.
  const { records, faults, losses } = readAll(reader);
  // A number that overflows is also a bad index, or bad data. Once is enough.
  const numbers = new Set(losses.map(({ code, path }) => code === "unsafe_number" && path));
  const others = [...faults, ...problemsAmong(records, options)];
  throw refusal([...losses, ...others.filter(({ path }) => !numbers.has(path))]);
}

/** All that keeps `records` from being a tree. */
function problemsAmong(records: readonly RecordInput[], options?: TreeOptions): Problem[] {
  try {
    Tree.from(records, options);
    return [];
  } catch (error) {
    if (!(error instanceof TreeError)) throw error;
    if (error.code !== "invalid_data") {
      return error.problems.map((problem) => locate(problem as RecordProblem, records));
    }
    const bare = records.map(({ id, parent }) => ({ id, parent }));
    return [...records.flatMap((record) => dataProblems(record, options)), ...problemsAmong(bare)];
  }
}
