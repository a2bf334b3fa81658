import { type Problem, type ProblemCode, TreeError } from "@copse/core";

/** A problem, and what `repair` does about it. */
export interface Fault extends Problem {
  readonly fix: string;
}

/** The error for input with these problems. A limit outranks the others. */
export function refusal(problems: readonly Problem[]): TreeError {
  const limit = problems.find(({ code }) => code === "limit_exceeded");
  const more = problems.length > 1 ? ` (${problems.length} problems in all.)` : "";
  return new TreeError(
    limit ? "limit_exceeded" : "invalid_document",
    `${(limit ?? problems[0])?.message}${more}`,
    problems.map(({ code, path, message }) => ({ code, path, message })),
  );
}

/** Gives up on input at a problem that leaves nothing to read on with. */
export function refuse(code: ProblemCode, path: string, message: string): never {
  throw refusal([{ code, path, message }]);
}

/** A JSON Pointer (RFC 6901). */
export function pointer(keys: readonly (string | number)[]): string {
  return keys.map((key) => `/${`${key}`.replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
}

/** The keys of a JSON Pointer. */
export function keysOf(path: string): string[] {
  const keys = path.split("/").slice(1);
  return keys.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** Quotes text from the input for a message: short, and with no control character left raw. */
export function quote(text: string): string {
  const quoted = JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
  return quoted.replace(/[\p{Cc}\p{Cf}]/gu, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`);
}

/** Says what a value is, to follow "found". */
export function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${quote(value)}`;
  if (Array.isArray(value)) return "an array";
  if (isPlainObject(value)) return "an object";
  return Object(value) === value ? `a ${(value as object).constructor?.name}` : String(value);
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return !prototype || !Object.getPrototypeOf(prototype);
}

/** Where an offset is in a text, as editors count it. */
export function lineAndColumn(text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (const { index } of text.slice(0, offset).matchAll(/\n|\r(?!\n)/g)) {
    line++;
    lineStart = index + 1;
  }
  return `line ${line}, column ${offset - lineStart + 1}`;
}
