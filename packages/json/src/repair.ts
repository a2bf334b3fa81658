import { type Problem, type RecordInput, repairRecords, type Tree, TreeError } from "@copse/core";
import { decode, isSource, type Limits } from "./decode";
import { bare, type Fault, refusal } from "./problems";
import { dataProblems, locate, readAll, readText, readValue } from "./read-document";
import { keepLosses } from "./scan";

/** What {@link repair} made of a document. */
export interface Repaired<T = unknown> {
  /** A tree with a node for every record. */
  readonly tree: Tree<T>;
  /** Each problem, its message ending with what was done about it. */
  readonly problems: Problem[];
}

/**
 * Reads a damaged document, given as text, bytes or parsed JSON. Orphans, and one node of each
 * cycle, go to the end of the top level. No node is lost, and every fix is reported.
 *
 * @throws `TreeError` `invalid_document` if the input is not JSON, or not an object of
 * records; `limit_exceeded`.
 */
export function repair<T = unknown>(input: unknown, limits?: Limits): Repaired<T> {
  const reading = isSource(input)
    ? readWhole(decode(input, limits))
    : readAll((findings) => readValue(input, findings));
  const { faults } = reading;
  const records = reading.records.map((record) =>
    record.salvage === undefined ? record : { ...record, data: record.salvage },
  );
  let repaired: ReturnType<typeof repairRecords>;
  try {
    repaired = repairRecords(records);
  } catch (error) {
    if (!(error instanceof TreeError)) throw error;
    repaired = repairRecords(records.map((record) => withJsonData(record, faults)));
  }
  const problems = [
    ...faults.map((fault) => ({ ...fault, message: `${fault.message} ${fault.fix}` })),
    ...repaired.problems.map((problem) => locate(problem, records)),
  ];
  return { tree: repaired.tree as Tree<T>, problems: problems.map(bare) };
}

/** Reads text, first editing it wherever parsing would lose something. */
function readWhole(text: string): ReturnType<typeof readAll> {
  let kept: Fault[] = [];
  // It can take more than one round: a repeated key's new name may be taken too.
  for (let current = text, round = 0; ; round++) {
    const reading = readAll((findings) => readText(current, findings));
    if (!reading.losses.length) return { ...reading, faults: [...kept, ...reading.faults] };
    if (round === 8) throw refusal(reading.losses);
    kept = [...kept, ...reading.losses];
    current = keepLosses(current, reading.losses);
  }
}

function withJsonData(record: RecordInput, faults: Fault[]): RecordInput {
  const [problem] = dataProblems(record);
  if (!problem) return record;
  let mended: RecordInput;
  try {
    mended = { ...record, data: JSON.parse(JSON.stringify(record.data, nearestJson)) };
  } catch {
    // A cycle has no JSON that comes near it.
    throw refusal([problem]);
  }
  const remaining = dataProblems(mended);
  if (remaining.length) throw refusal(remaining);
  faults.push({ ...problem, fix: "Kept the nearest JSON to it." });
  return mended;
}

function nearestJson(_key: string, value: unknown): unknown {
  if (value instanceof Map || value instanceof Set) return [...value];
  const fits = ["object", "boolean", "undefined"].includes(typeof value) || Number.isFinite(value);
  return fits ? value : String(value);
}
