import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { linesOf } from "./lines";
import type { Reply, Request } from "./protocol";

/** The adapter gave no answer in time. */
export class Timeout extends Error {}

/** How long a process gets to end by itself, and for its last words to arrive. */
const GRACE_MS = 300;

/** A large case gets the timeout once over for this much that it has sent. */
const CHARACTERS_A_TIMEOUT = 250_000;

/** An adapter that is another program. After a fault it is stopped, and started again on demand. */
export class AdapterProcess {
  readonly #command: readonly string[];
  readonly #timeoutMs: number;
  #running: Running | undefined;

  constructor(command: readonly string[], timeoutMs: number) {
    this.#command = command;
    this.#timeoutMs = timeoutMs;
  }

  readonly send = async (request: Request): Promise<Reply> => {
    this.#running ??= start(this.#command);
    const running = this.#running;
    if (request.op === "new") [running.stderr, running.sent] = ["", 0];
    const line = `${JSON.stringify(request)}\n`;
    running.sent += line.length;
    const waitMs = this.#timeoutMs * Math.ceil(running.sent / CHARACTERS_A_TIMEOUT);
    try {
      running.child.stdin.write(line);
      const next = await within(waitMs, running.lines.next());
      if (!next) throw new Timeout(`The adapter did not answer within ${waitMs / 1000} s.`);
      if (next.done) {
        throw new Error(
          (await within(GRACE_MS, running.ended)) ?? "The adapter closed its output.",
        );
      }
      return readReply(next.value);
    } catch (error) {
      await this.stop();
      if (running.stderr.trim()) {
        (error as Error).message += `\nIts standard error:\n${running.stderr.trimEnd()}`;
      }
      throw error;
    }
  };

  /** Ends the process and all that it started, by force if it won't end with its input. */
  async stop(): Promise<void> {
    const running = this.#running;
    if (!running) return;
    running.child.stdin.end();
    await within(GRACE_MS, running.ended);
    this.kill();
    await within(GRACE_MS, running.ended);
    // A stray process might hold these open, and so keep the runner from exiting.
    running.child.stdout.destroy();
    running.child.stderr.destroy();
  }

  /** The same at once, for when the runner itself is ending. */
  kill(): void {
    const child = this.#running?.child;
    this.#running = undefined;
    if (!child?.pid) return;
    try {
      process.kill(-child.pid, "SIGKILL");
    } catch {
      // The group is gone already, or this is Windows, which has none.
      child.kill("SIGKILL");
    }
  }
}

interface Running {
  readonly child: ChildProcessWithoutNullStreams;
  readonly lines: AsyncGenerator<string>;
  /** Says how it ended. */
  readonly ended: Promise<string>;
  /** The end of what it has logged during this case. */
  stderr: string;
  /** How many characters it has been sent during this case. */
  sent: number;
}

function start([file = "", ...args]: readonly string[]): Running {
  // In a process group of its own, so that one signal also reaches what a wrapper script started.
  const child = spawn(file, args, { detached: process.platform !== "win32" });
  const ended = new Promise<string>((resolve) => {
    child.on("error", (error) => resolve(`The adapter could not start: ${error.message}.`));
    child.on("close", (code, signal) =>
      resolve(`The adapter exited with ${signal ?? `code ${code}`}.`),
    );
  });
  const running: Running = { child, lines: linesOf(child.stdout), ended, stderr: "", sent: 0 };
  child.stderr.setEncoding("utf8").on("data", (chunk: string) => {
    running.stderr = (running.stderr + chunk).slice(-4000);
  });
  // A write to a dead process fails; the end of its output reports that better.
  child.stdin.on("error", () => {});
  return running;
}

function readReply(line: string): Reply {
  try {
    const reply = JSON.parse(line.trim());
    if ("result" in reply || "error" in reply) return reply;
  } catch {
    // Reported below, along with JSON of the wrong shape.
  }
  const shown = line.length > 200 ? `${line.slice(0, 200)}…` : line;
  throw new Error(
    `The adapter printed a line that is no JSON object with "result" or "error": ${shown}`,
  );
}

/** What `promise` gives, or `undefined` if that takes too long. */
async function within<T>(ms: number, promise: Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), ms);
  });
  try {
    return await Promise.race([promise, late]);
  } finally {
    clearTimeout(timer);
  }
}
