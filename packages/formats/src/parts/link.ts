import {
  type Problem,
  type RecordInput,
  type RecordProblem,
  repairRecords,
  Tree,
  TreeError,
} from "@copse/core";
import type { ReadOptions } from "../format";
import { problem, refusal, show } from "./problems";

/** The tree of some records. What keeps them from being one is refused by line, or repaired. */
export function link(
  records: readonly RecordInput[],
  lineOf: (position: number) => number,
  { repair, report }: ReadOptions,
): Tree {
  let firsts: Map<string, number> | undefined;
  const explain = ({ code, position }: RecordProblem): Problem => {
    const { id, parent } = records[position] as RecordInput;
    const at = (message: string) => problem(lineOf(position), message, code);
    if (code === "cycle") return at(`${show(id)} is its own ancestor.`);
    if (code === "missing_parent") {
      return at(`the parent ${show(parent as string)} of ${show(id)} is not in the file.`);
    }
    firsts ??= new Map(records.map(({ id }, first) => [id, first] as const).reverse());
    const first = firsts.get(id) as number;
    const other = records[first]?.parent === parent ? "" : ", with another parent";
    return at(`the ID ${show(id)} is on line ${lineOf(first)} too${other}.`);
  };
  const inOrder = <P extends RecordProblem>(problems: readonly P[]) =>
    problems.toSorted((a, b) => a.position - b.position);

  if (repair) {
    const { tree, problems } = repairRecords(records);
    for (const each of inOrder(problems)) report?.(`${explain(each).message} ${each.fix}`);
    return tree;
  }
  try {
    return Tree.from(records);
  } catch (error) {
    if (!(error instanceof TreeError) || error.code !== "invalid_document") throw error;
    throw refusal(inOrder(error.problems as RecordProblem[]).map(explain));
  }
}
