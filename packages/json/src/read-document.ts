import {
  type Problem,
  type RecordInput,
  type RecordProblem,
  Tree,
  TreeError,
  type TreeOptions,
} from "@copse/core";
import { describe } from "./describe";
import { anyMember, usualMember } from "./members";
import { isPlainObject } from "./plain-object";
import { pointer } from "./pointer";
import { type Fault, refuse } from "./problems";
import { type MendedRecord, readRecord } from "./read-record";
import { type Loss, Scanner, scan } from "./scan";
import { Char, expectEnd, skipComma, skipSpace } from "./tokens";

/** What was found wrong with a document's records, each on its own. */
export interface Findings {
  readonly faults: Fault[];
  /** What the text held that the records don't. */
  readonly losses: Loss[];
}

/** Gives a document's records, each well-formed but unchecked against the others. */
export type Reader = (findings: Findings) => Iterable<MendedRecord>;

/** Runs a reader to its end. */
export function readAll(reader: Reader): Findings & { records: MendedRecord[] } {
  const findings: Findings = { faults: [], losses: [] };
  return { records: [...reader(findings)], ...findings };
}

/**
 * Reads a member at a time. That avoids the slowest step of `JSON.parse`, one object with a key a
 * node, and leaves repeated IDs in plain sight.
 */
export function* readText(text: string, findings: Findings): Iterable<MendedRecord> {
  let at = skipSpace(text, 0);
  if (text.charCodeAt(at) !== Char.OpenBrace) {
    scan(text);
    refuseShape(JSON.parse(text));
  }
  const scanner = new Scanner(text);
  at = skipSpace(text, at + 1);
  for (let first = true; text.charCodeAt(at) !== Char.CloseBrace; first = false) {
    const start = first ? at : skipComma(text, at);
    const { key, value, end } =
      usualMember(text, start, scanner) ?? anyMember(text, start, scanner);
    yield readRecord(key, value, findings.faults);
    at = skipSpace(text, end);
  }
  expectEnd(text, at + 1);
  // An engine keeps the subject of its last match alive. Let that not be the whole text.
  /^/.test("");
  for (const loss of scanner.losses) findings.losses.push(loss);
}

export function readValue(document: unknown, { faults }: Findings): MendedRecord[] {
  if (!isPlainObject(document)) refuseShape(document);
  return Object.keys(document).map((key) => readRecord(key, document[key], faults));
}

function refuseShape(value: unknown): never {
  const rows = Array.isArray(value) && isPlainObject(value[0]);
  const found = rows ? "an array of rows" : describe(value);
  const way = rows ? " For rows of { id, parent, data }, use Tree.from." : "";
  refuse(
    "schema",
    "",
    `Found ${found}, but a document is an object with each node under its ID.${way}`,
  );
}

/** A problem that core found among `records`, with its path in the document. */
export function locate<P extends RecordProblem>(problem: P, records: readonly RecordInput[]): P {
  const { id } = records[problem.position] as RecordInput;
  return { ...problem, path: pointer(problem.code === "duplicate_id" ? [id] : [id, "parent"]) };
}

/** Why a record's data is not JSON or does not fit the schema, if so. Core has the rule. */
export function dataProblems({ id, data }: RecordInput, options?: TreeOptions): Problem[] {
  try {
    Tree.from([{ id, parent: null, data }], options);
    return [];
  } catch (error) {
    if (!(error instanceof TreeError)) throw error;
    return error.problems.map((found) => ({ ...found, path: pointer([id, "data"]) + found.path }));
  }
}
