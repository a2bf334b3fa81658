import { type Problem, type RecordInput, type RecordProblem, Tree, TreeError } from "@copse/core";
import { describe, type Fault, isPlainObject, pointer, refuse } from "./problems";
import { type MendedRecord, readRecord } from "./read-record";
import { type Loss, scan } from "./scan";

/** A document's records, each well-formed, but not yet checked against each other. */
export interface Reading {
  readonly records: MendedRecord[];
  /** What was wrong with single records. */
  readonly faults: Fault[];
  /** What the text held that the records don't. */
  readonly losses: Loss[];
}

export function readText(text: string): Reading {
  const records: MendedRecord[] = [];
  const faults: Fault[] = [];
  const losses = scan(text, (key, value) => {
    records.push(readRecord(key, JSON.parse(value), faults));
  });
  // No members: an empty document, or no object at all.
  return records.length ? { records, faults, losses } : readValue(JSON.parse(text));
}

export function readValue(document: unknown): Reading {
  if (!isPlainObject(document)) {
    const rows = Array.isArray(document) && isPlainObject(document[0]);
    const found = rows ? "an array of rows" : describe(document);
    const way = rows ? " For rows of { id, parent }, use Tree.from." : "";
    const message = `Found ${found}, but a document is an object with each node under its ID.${way}`;
    refuse("schema", "", message);
  }
  const faults: Fault[] = [];
  const records = Object.keys(document).map((key) => readRecord(key, document[key], faults));
  return { records, faults, losses: [] };
}

/** A problem that core found among `records`, with its path in the document. */
export function locate<P extends RecordProblem>(problem: P, records: readonly RecordInput[]): P {
  const { id } = records[problem.position] as RecordInput;
  return { ...problem, path: pointer(problem.code === "duplicate_id" ? [id] : [id, "parent"]) };
}

/** Why a record's data is not JSON, if it isn't. Core has the rule. */
export function dataProblems({ id, data }: RecordInput): Problem[] {
  try {
    Tree.from([{ id, parent: null, data }]);
    return [];
  } catch (error) {
    if (!(error instanceof TreeError)) throw error;
    return error.problems.map((found) => ({ ...found, path: pointer([id, "data"]) + found.path }));
  }
}
