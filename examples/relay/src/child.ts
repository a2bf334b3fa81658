import { spawn } from "node:child_process";
import type { Refusal } from "./audit.js";
import { onLines } from "./lines.js";

const EXIT_MS = 20_000;

/** A program that can be a hub or a replica. */
export interface Runtime {
  name: string;
  command: readonly [string, ...string[]];
}

interface Reports {
  port: number;
  digest: string;
  done: true;
}

/** A peer as a process of its own. */
export interface Child {
  /** The refusals that it has printed so far. */
  refusals: Refusal[];
  /** Waits for the next line with this field that has not been taken yet. */
  next<K extends keyof Reports>(field: K): Promise<Reports[K]>;
  digest(): Promise<string>;
  /** Ends its input and waits until it has gone, killing it if need be. Never rejects. */
  stop(): Promise<void>;
}

/** `fail` hears if it can't start, prints anything but JSON, ends early, or ends badly. */
export function startChild(
  { name, command }: Runtime,
  args: string[],
  fail: (error: Error) => void,
): Child {
  const [program, ...ownArgs] = command;
  const child = spawn(program, [...ownArgs, ...args], { stdio: ["pipe", "pipe", "inherit"] });
  const failWith = (fault: string) => fail(new Error(`The ${name} ${args[0]} ${fault}.`));
  const refusals: Refusal[] = [];
  const unread: Partial<Reports>[] = [];
  const waiting: (() => void)[] = [];
  let wasStopped = false;

  child.on("error", (error) => failWith(`could not run: ${error.message}`));
  // A write can only fail because the process has gone, which `close` reports.
  child.stdin.on("error", () => {});
  const closed = new Promise<void>((resolve) => {
    child.on("close", (status, signal) => {
      if (status !== 0) failWith(`ended with ${signal ?? `status ${status}`}`);
      else if (!wasStopped) failWith("ended before its input did");
      resolve();
    });
  });

  onLines(child.stdout, (line) => {
    const report = parse(line);
    if (!report) return failWith(`printed ${JSON.stringify(line)}, which is no JSON object`);
    if ("refused" in report) refusals.push(report as Refusal);
    else unread.push(report);
    for (const wake of waiting.splice(0)) wake();
  });

  async function next<K extends keyof Reports>(field: K): Promise<Reports[K]> {
    for (;;) {
      const index = unread.findIndex((report) => field in report);
      if (index >= 0) return unread.splice(index, 1)[0]?.[field] as Reports[K];
      await new Promise<void>((resolve) => waiting.push(resolve));
    }
  }

  return {
    refusals,
    next,
    digest() {
      child.stdin.write("digest\n");
      return next("digest");
    },
    async stop() {
      wasStopped = true;
      child.stdin.end();
      const timer = setTimeout(() => child.kill("SIGKILL"), EXIT_MS);
      await closed;
      clearTimeout(timer);
    },
  };
}

function parse(line: string): object | null {
  try {
    const value: unknown = JSON.parse(line);
    return typeof value === "object" ? value : null;
  } catch {
    return null;
  }
}
