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
export function bare({ code, path, message }: Problem): Problem {
  return { code, path, message };
}

/** Gives up on input at a problem that leaves nothing to read on with. */
export function refuse(code: ProblemCode, path: string, message: string): never {
  throw refusal([{ code, path, message }]);
}
