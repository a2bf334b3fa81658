import { getSystemErrorMap } from "node:util";
import { TreeError } from "@copse/core";

export const INVALID = 1;
export const MISUSE = 2;

/** What ends the command: its message, and the exit code. */
export class Failure extends Error {
  readonly lines: readonly string[];
  readonly exitCode: number;

  constructor(exitCode: number, lines: readonly string[]) {
    super(lines[0]);
    this.exitCode = exitCode;
    this.lines = lines;
  }
}

export function misuse(message: string): never {
  throw new Failure(MISUSE, [`copse: ${message}`]);
}

/** What to call an input in messages. */
export const nameOf = (path: string): string => (path === "-" ? "standard input" : path);

/** Starts a message with its file: `teams.csv, line 14: …` or `teams.csv: …`. */
export function about(name: string, message: string): string {
  return `${name}${/^line \d/.test(message) ? "," : ":"} ${message}`;
}

/** Any error as a failure that concerns the file `name`, with up to `limit` of its problems. */
export function failureOf(error: unknown, name = "copse", limit = 10): Failure {
  if (error instanceof Failure) return error;
  if (error instanceof TreeError) {
    const messages = (error.problems.length > 1 ? error.problems : [error]).map(
      ({ message }) => message,
    );
    const lines = messages.slice(0, limit).map((message) => about(name, message));
    if (messages.length > limit) {
      lines.push(`… and ${messages.length - limit} more. copse validate lists them all.`);
    }
    return new Failure(error.code === "invalid_argument" ? MISUSE : INVALID, lines);
  }
  const { errno, message } = error as NodeJS.ErrnoException;
  const reason = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return new Failure(reason ? MISUSE : INVALID, [about(name, reason ? `${reason}.` : message)]);
}

/** Runs `work`, and blames any error on the file `name`. */
export async function concerning<R>(name: string, work: () => R | Promise<R>): Promise<R> {
  try {
    return await work();
  } catch (error) {
    throw failureOf(error, name);
  }
}
