import { Queue } from "../parts/queue";
import type { Entry, Position, ProposalId, Refusal, Report } from "../protocol/messages";

/** The outcomes of a run's proposals from `first` to `last` are known. */
interface Run {
  readonly run: string;
  readonly first: number;
  readonly last: number;
  /** That of its newest entry. */
  readonly version: number;
}

/** Each list has its oldest first. */
export interface SavedMemory {
  readonly epochs: readonly Position[];
  readonly runs: readonly Run[];
  readonly refusals: readonly (ProposalId & Refusal)[];
  readonly horizon: number;
  readonly greatestForgotten: string;
}

export function newMemory(start: Position): SavedMemory {
  return { epochs: [start], runs: [], refusals: [], horizon: 0, greatestForgotten: "" };
}

/** What a hub knows of its past beyond the log, and how much of that it has had to forget. */
export class Memory {
  readonly #limit: number;
  /** The last version of each. */
  readonly #epochs: Map<string, number>;
  readonly #runs: Map<string, Run>;
  readonly #refusals: Queue<ProposalId & Refusal>;
  /** No forgotten run had an entry after this version, or has a greater ID than that. */
  #horizon: number;
  #greatestForgotten: string;

  constructor(limit: number, saved: SavedMemory) {
    this.#limit = limit;
    this.#epochs = new Map(saved.epochs.map(({ epoch, version }) => [epoch, version]));
    this.#runs = new Map(saved.runs.map((run) => [run.run, run]));
    this.#refusals = new Queue([...saved.refusals]);
    this.#horizon = saved.horizon;
    this.#greatestForgotten = saved.greatestForgotten;
  }

  note<T>({ epoch, version, run, seq, refusal }: Entry<T>): void {
    this.#epochs.set(epoch, version);
    if (run !== undefined && seq !== undefined) {
      const known = this.#runs.get(run);
      const first = known?.last === seq - 1 ? known.first : seq;
      // Setting it anew makes it the map's newest.
      this.#runs.delete(run);
      this.#runs.set(run, { run, first, last: seq, version });
      if (refusal) this.#refusals.push({ run, seq, ...refusal });
    }
    this.#forgetOldest();
  }

  isOnHistory({ epoch, version }: Position): boolean {
    return version <= (this.#epochs.get(epoch) ?? -1);
  }

  hasHad({ run, seq }: ProposalId): boolean {
    return seq <= (this.#runs.get(run)?.last ?? 0);
  }

  /** Whether {@link hasHad} is right about the proposals of a run that were pending at `version`. */
  isSureOf(run: string, version: number): boolean {
    return this.#runs.has(run) || version >= this.#horizon || run > this.#greatestForgotten;
  }

  /** What became of the proposals of some runs. */
  reportOn(runs: readonly string[], resend: (run: string) => boolean): Report[] {
    const refusalsOf = new Map(runs.map((run) => [run, [] as Report["refusals"][number][]]));
    for (const { run, seq, code, message } of this.#refusals.from(0)) {
      const isKnown = seq >= (this.#runs.get(run)?.first ?? Infinity);
      if (isKnown) refusalsOf.get(run)?.push({ seq, code, message });
    }
    return Array.from(refusalsOf, ([run, refusals]) => {
      const { first = 1, last = 0 } = this.#runs.get(run) ?? {};
      return { run, first, last, refusals, resend: resend(run) };
    });
  }

  save(): SavedMemory {
    return {
      epochs: Array.from(this.#epochs, ([epoch, version]) => ({ epoch, version })),
      runs: [...this.#runs.values()],
      refusals: this.#refusals.from(0),
      horizon: this.#horizon,
      greatestForgotten: this.#greatestForgotten,
    };
  }

  #forgetOldest(): void {
    while (this.#epochs.size > this.#limit) this.#epochs.delete(oldest(this.#epochs.keys()));
    while (this.#runs.size > this.#limit) {
      const { run, version } = oldest(this.#runs.values());
      this.#runs.delete(run);
      this.#horizon = version;
      if (run > this.#greatestForgotten) this.#greatestForgotten = run;
    }
    while (this.#refusals.size() > this.#limit) {
      const { run, seq } = this.#refusals.shift();
      const known = this.#runs.get(run);
      if (known && known.first <= seq) this.#runs.set(run, { ...known, first: seq + 1 });
    }
  }
}

function oldest<Item>(items: Iterator<Item>): Item {
  return items.next().value;
}
