import { Queue } from "../parts/queue";
import type { Entry } from "../protocol/messages";

/** So much text always fits in one message, whatever its characters. */
const MAX_CHARACTERS = 32 * 2 ** 20;

/** An entry as text, written once for all who will get it. */
export interface Line {
  readonly run: string | undefined;
  readonly forAuthor: string;
  /** Whoever knew a run's ID could use up its numbers. */
  readonly forOthers: string;
}

export function lineOf<T>({ epoch, version, ops, run, seq, refusal }: Entry<T>): Line {
  const forOthers = JSON.stringify({ epoch, version, ops });
  if (run === undefined) return { run, forAuthor: forOthers, forOthers };
  const forAuthor = `${JSON.stringify({ run, seq, refusal }).slice(0, -1)},${forOthers.slice(1)}`;
  return { run, forAuthor, forOthers };
}

export function textFor(runs: ReadonlySet<string | undefined>, line: Line): string {
  return runs.has(line.run) ? line.forAuthor : line.forOthers;
}

/** The newest entries. */
export class Log {
  readonly #lines = new Queue<Line>();
  readonly #limit: number;
  #characters = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  add(line: Line): void {
    this.#lines.push(line);
    this.#characters += line.forAuthor.length;
    while (this.#lines.size() > this.#limit || this.#characters > MAX_CHARACTERS) {
      this.#characters -= this.#lines.shift().forAuthor.length;
    }
  }

  /** The newest `count` entries, if it still has them all. */
  newest(count: number): Line[] | undefined {
    const size = this.#lines.size();
    return count <= size ? this.#lines.from(size - count) : undefined;
  }
}
