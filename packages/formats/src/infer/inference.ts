// All that a reader takes a file to mean, beyond its syntax, is found by the rules in this folder.
// A rule only looks. It returns what it saw, and an `Inference` decides and tells the user.
import type { ReadOptions } from "../format";
import { refuse, unlessRefused } from "../parts/problems";

export interface Finding<T> {
  readonly value: T;
  /** The evidence, such as `the column "pos" holds numbers`. */
  readonly saw: string;
  /** What is made of it, such as `siblings follow it`. */
  readonly so: string;
  /** The options that would settle it, as `within` or `header=false`. A finding with none is certain. */
  readonly options: readonly string[];
  /** Whether it is too usual to report. */
  readonly isUsual?: boolean;
}

/** What the caller said, or what can mean nothing else. */
export function certain<T>(value: T): Finding<T> {
  return { value, saw: "", so: "", options: [], isUsual: true };
}

/** Evidence that leads to no one reading. */
export interface Doubt {
  readonly line: number;
  readonly saw: string;
  readonly options: readonly string[];
}

export class Inference {
  readonly #options: ReadOptions;
  readonly #checkOwn: () => boolean;
  #isOwn: boolean | undefined;

  /** `isOwn` says whether Copse may have written the file. It is asked once at most. */
  constructor(options: ReadOptions, isOwn = () => false) {
    this.#options = options;
    this.#checkOwn = isOwn;
  }

  /**
   * Reports a finding and gives its value, or refuses for a doubt. What Copse wrote means no more
   * than it says, so there it gives nothing, and only names the option.
   */
  accept<T>(found: Finding<T> | Doubt | undefined): T | undefined {
    if (!found) return undefined;
    const { saw, options } = found;
    const { report } = this.#options;
    const advice = options.length ? ` To change that, use ${spell(options, this.#options)}.` : "";
    if (options.length && this.#mayBeOwn()) {
      const wayIn = ` To change that, use ${spell(options.slice(0, 1), this.#options)}.`;
      report?.(`${saw}, but the file has Copse's own layout, so it is read as written.${wayIn}`);
      return undefined;
    }
    if (!("value" in found)) return this.refuse(found);
    if (!found.isUsual) report?.(`${saw}, so ${found.so}.${advice}`);
    return found.value;
  }

  /** Reports a reading that is also the one for Copse's own files, unless the file is one. */
  note(found: Omit<Finding<unknown>, "value">): void {
    if (this.#options.report && !this.#mayBeOwn()) this.accept({ ...found, value: null });
  }

  refuse({ line, saw, options }: Doubt): never {
    return refuse(line, `${saw}. To settle it, use ${spell(options, this.#options)}.`, "schema");
  }

  #mayBeOwn(): boolean {
    this.#isOwn ??= this.#checkOwn();
    return this.#isOwn;
  }
}

/** Some options as the caller names them. */
export function spell(options: readonly string[], { spellOption = inCode }: ReadOptions): string {
  const names = options.map((each) => {
    const [option = "", value] = each.split("=");
    return spellOption(option, value === "false" ? false : value);
  });
  return [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(" or ");
}

function inCode(option: string, value?: string | false): string {
  if (option === "from") return `the format ${value}`;
  return value === undefined ? option : `${option}: ${JSON.stringify(value)}`;
}

/**
 * Reads a text that is Copse's own if reading it with no inference, and writing that, gives the
 * same text. `start` is how all such texts start, which spares most others the trial.
 */
export function readUnlessOwn<T, Options extends ReadOptions>(
  text: string,
  options: Options,
  own: { start: RegExp; write: (tree: T) => string },
  read: (options: Partial<Options>, inference: Inference) => T,
): T {
  const rewritten = () => own.write(read({}, new Inference({}, () => true))).trimEnd();
  const isOwn = () => own.start.test(text) && unlessRefused(rewritten) === text.trimEnd();
  return read(options, new Inference(options, isOwn));
}
