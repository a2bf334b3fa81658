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

/** Marks the errors of every copy of Copse, such as the ESM and the CJS one in one program. */
const BRAND = Symbol.for("copse.TreeError");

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

  /** @internal */
  get [BRAND](): true {
    return true;
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass must go on matching only its own.
    if (this !== TreeError) return super[Symbol.hasInstance](value);
    return BRAND in Object(value);
  }
}

/** Shows any value in a message. Strings are quoted, so that `""` and `"10"` stand out. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  const isObject = Object(value) === value;
  return isObject || typeof value === "bigint" ? `a value of type ${typeof value}` : String(value);
}

/** One step of a JSON Pointer (RFC 6901). */
export function pointerTo(key: PropertyKey): string {
  return `/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`;
}
