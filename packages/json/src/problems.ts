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
    problems.map(bare),
  );
}

/** A problem without what this package keeps beside it. */
export function bare({ code, path, line, message }: Problem): Problem {
  return { code, path, ...(line && { line }), message };
}

/** Gives up on input at a problem that leaves nothing to read on with. */
export function refuse(code: ProblemCode, path: string, message: string): never {
  throw refusal([{ code, path, message }]);
}

/** Gives up at an offset in a text. `message` gets the line and column, as editors count them. */
export function refuseAt(
  text: string,
  offset: number,
  message: (where: string) => string,
  code: ProblemCode = "syntax",
  path = "",
): never {
  let line = 1;
  let lineStart = 0;
  for (const { index } of text.slice(0, offset).matchAll(/\n|\r(?!\n)/g)) {
    line++;
    lineStart = index + 1;
  }
  const where = `line ${line}, column ${offset - lineStart + 1}`;
  throw refusal([{ code, path, line, message: message(where) }]);
}
