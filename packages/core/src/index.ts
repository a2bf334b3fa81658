export type { Data, DataInput, Immutable } from "./data";
export { type ErrorCode, type Problem, type ProblemCode, TreeError } from "./errors";
export { createHistory, type History, type HistoryOptions } from "./history";
export { type NodeId, ROOT } from "./ids";
export { invert } from "./invert";
export type { ChangeEvent, Listener } from "./listeners";
export type { RecordInput, RecordProblem } from "./load";
export { type Change, DeleteStrategy, type NodeRecord, type Op, type Position } from "./ops";
export { TraversalOrder } from "./orders";
export { type RecordRepair, type RepairedRecords, repairRecords } from "./repair-records";
export type { Snapshot } from "./snapshots";
export {
  type Rule,
  type TransactionOptions,
  Tree,
  type TreeDocument,
} from "./tree";
export { type CreateOptions, type DeleteOptions, type NodeRef, TreeNode } from "./tree-node";
