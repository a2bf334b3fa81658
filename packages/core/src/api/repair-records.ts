import type { RecordInput, RecordProblem } from "../shape/load";
import { asList } from "../values/arguments";
import { show, TreeError } from "../values/errors";
import { Tree } from "./tree";

/** A fault among records, and what {@link repairRecords} did about it. */
export interface RecordRepair extends RecordProblem {
  /** What was done, as a sentence. The message ends with it too. */
  readonly fix: string;
}

/** What {@link repairRecords} made of some records. */
export interface RepairedRecords<T = unknown> {
  /** A tree with a node for every record. */
  readonly tree: Tree<T>;
  /** Each fault, with its fix. */
  readonly problems: RecordRepair[];
}

/**
 * Like {@link Tree.from}, but mends what that refuses, and loses no record. A repeat of the ID `a`
 * becomes `a~2`. Orphans, and the least ID of each cycle, go to the end of the top level. O(n).
 *
 * @throws {@link TreeError} `invalid_argument` or `invalid_data` for a malformed record.
 */
export function repairRecords<T = unknown>(records: Iterable<RecordInput<T>>): RepairedRecords<T> {
  const list = [...asList(records)];
  try {
    return { tree: Tree.from(list), problems: [] };
  } catch (error) {
    if (!(error instanceof TreeError) || error.code !== "invalid_document") throw error;
    return mend(list, error.problems as RecordProblem[]);
  }
}

function mend<T>(records: RecordInput<T>[], faults: readonly RecordProblem[]): RepairedRecords<T> {
  // A new ID must not adopt orphans either.
  const taken = new Set(records.flatMap(({ id, parent }) => [id, parent]));
  const copies = new Map<string, number>();
  const strays = new Set<number>();

  const problems = faults.map((fault): RecordRepair => {
    const record = records[fault.position] as RecordInput<T>;
    const fixed = (fix: string) => ({ ...fault, message: `${fault.message} ${fix}`, fix });
    if (fault.code !== "duplicate_id") {
      records[fault.position] = { ...record, parent: null };
      strays.add(fault.position);
      return fixed("Moved it to the top level.");
    }
    let copy = (copies.get(record.id) ?? 1) + 1;
    while (taken.has(`${record.id}~${copy}`)) copy++;
    copies.set(record.id, copy);
    const id = `${record.id}~${copy}`;
    records[fault.position] = { ...record, id };
    return fixed(`Kept the repeat as ${show(id)}.`);
  });

  // Among themselves, strays sort as siblings do. Without an index, they then follow all others.
  const last = Tree.from(records.filter((_, position) => strays.has(position)))
    .records()
    .map(({ id, parent, data }) => ({ id, parent, data }));
  const rest = records.filter((_, position) => !strays.has(position));
  return { tree: Tree.from<T>([...rest, ...last]), problems };
}
