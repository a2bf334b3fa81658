import { type Problem, type ProblemCode, TreeError } from "@copse/core";
import { quote } from "./quoting";

export function problem(line: number, message: string, code: ProblemCode = "syntax"): Problem {
  return { code, path: "", line, message: `line ${line}: ${message}` };
}

export function refusal(problems: readonly Problem[]): TreeError {
  const code = problems[0]?.code === "limit_exceeded" ? "limit_exceeded" : "invalid_document";
  const more = problems.length > 1 ? ` (${problems.length} problems in all.)` : "";
  return new TreeError(code, `${problems[0]?.message}${more}`, problems);
}

export function refuse(line: number, message: string, code?: ProblemCode): never {
  throw refusal([problem(line, message, code)]);
}

/** Refuses a tree that a format would have to change. */
export function cannotWrite(message: string): never {
  throw new TreeError("invalid_data", message);
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** Refuses at a place in a text, which may all be one long line. */
export function refuseAt(text: string, offset: number, message: string): never {
  const column = offset - text.slice(0, offset).lastIndexOf("\n");
  const line = lineAt(text, offset);
  throw refusal([{ ...problem(line, ""), message: `line ${line}, column ${column}: ${message}` }]);
}

/** Quotes input for a message: short, and with no control character left raw. */
export function show(text: string): string {
  return quote(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}

/** What a trial reading gives, or `undefined` if the text is refused. */
export function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof TreeError) return undefined;
    throw error;
  }
}
