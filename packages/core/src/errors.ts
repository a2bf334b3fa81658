/** Why a call failed. Codes are stable, and the same in every implementation. */
export type ErrorCode =
  | "not_found"
  | "duplicate_id"
  | "invalid_operation"
  | "invalid_data"
  | "has_children"
  | "invalid_argument"
  | "rule_violation"
  | "invalid_document"
  | "limit_exceeded"
  | "conflict";

/** What kind of fault a {@link Problem} is. */
export type ProblemCode =
  | "syntax"
  | "schema"
  | "id_mismatch"
  | "missing_parent"
  | "cycle"
  | "duplicate_id"
  | "unsafe_number"
  | "limit_exceeded";

/** One fault in some input. */
export interface Problem {
  /** The kind of fault. */
  readonly code: ProblemCode;
  /**
   * Where it is, as a JSON Pointer into the input, or into the data that an edit or a record gave.
   * It is `""` for all of the input, and for input that is not read as JSON.
   */
  readonly path: string;
  /** The line that it is on, from 1, where the input is text and its reader can tell. */
  readonly line?: number;
  /** What is wrong, in plain words. */
  readonly message: string;
}

/** What Copse throws. A call that throws one of its own has changed nothing. */
export class TreeError extends Error {
  /** Always `"TreeError"`. */
  override readonly name = "TreeError";

  /** Why the call failed. Match on this, not on the message. */
  declare readonly code: ErrorCode;
  /** The faults in the input, where it was a document, a patch, records or data. */
  declare readonly problems: readonly Problem[];

  constructor(code: ErrorCode, message: string, problems: readonly Problem[] = []) {
    super(message);
    this.code = code;
    this.problems = problems;
  }
}

/** Shows any value in a message. Strings are quoted, so that `""` and `"10"` stand out. */
export function show(value: unknown): string {
  const type = typeof value;
  if (type === "string") return JSON.stringify(value);
  return Object(value) === value || type === "bigint" ? `a value of type ${type}` : String(value);
}
