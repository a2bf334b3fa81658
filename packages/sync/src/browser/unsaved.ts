import type { Entry, Position, ProposalId } from "../protocol/messages";
import type { Recorder } from "../replica/view";
import type { StoredProposal, Update } from "./database";

type Step<T> =
  | { readonly proposed: StoredProposal<T> }
  | { readonly ended: ProposalId }
  | { readonly from: Position; readonly entries: readonly Entry<T>[] }
  | { readonly isReset: boolean };

/** What a replica has done that is not stored yet. */
export class Unsaved<T> implements Recorder<T> {
  #steps: Step<T>[] = [];
  readonly #onStep: () => void;

  constructor(onStep: () => void) {
    this.#onStep = onStep;
  }

  proposed(proposal: Omit<StoredProposal<T>, "at">, at: Position | null): void {
    this.#add({ proposed: { ...proposal, at } });
  }

  ended(ended: ProposalId): void {
    this.#add({ ended });
  }

  advanced(from: Position, entries: readonly Entry<T>[]): void {
    this.#add({ from, entries });
  }

  replaced(isReset: boolean): void {
    this.#add({ isReset });
  }

  count(): number {
    return this.#steps.length;
  }

  /** All the steps so far, as one. */
  update(): Update<T> {
    const steps = this.#steps;
    const replacements = steps.filter((step) => "isReset" in step);
    const advances = steps.filter((step) => "entries" in step);
    return {
      proposed: steps.flatMap((step) => ("proposed" in step ? step.proposed : [])),
      ended: steps.flatMap((step) => ("ended" in step ? step.ended : [])),
      progress: replacements.length
        ? { isReset: replacements.some(({ isReset }) => isReset) }
        : advances[0] && {
            from: advances[0].from,
            entries: advances.flatMap(({ entries }) => entries),
          },
    };
  }

  /** Forgets the oldest steps, once they are stored. */
  drop(count: number): void {
    this.#steps = this.#steps.slice(count);
  }

  #add(step: Step<T>): void {
    this.#steps.push(step);
    this.#onStep();
  }
}
