import type { Change, Op } from "./ops";

/** When others last set or moved each node, so that an undo never takes back their edits. */
export class UntrackedEdits {
  /** Counts their events. */
  time = 0;
  /** The time of the last edit to each aspect of a node, oldest first. */
  readonly #edits = new Map<string, number>();

  note(changes: readonly Change[]): void {
    this.time++;
    for (const change of changes) {
      const { op, id } = change;
      // What they create is theirs in every aspect, even under an ID that was once the user's.
      const aspects = op === "create" ? ["set", "move"] : op === "delete" ? [] : [op];
      for (const key of [...aspects.map((aspect) => `${aspect} ${id}`), ...surroundings(change)]) {
        this.#edits.delete(key);
        this.#edits.set(key, this.time);
      }
    }
  }

  /** Whether `ops` would overwrite or delete something that they have done since `time`. */
  touched(ops: readonly Op[], time: number): boolean {
    return ops.some(({ op, id }) =>
      (op === "delete" ? ["set", "move"] : [op]).some((aspect) =>
        this.#since(`${aspect} ${id}`, time),
      ),
    );
  }

  /** Whether they have edited a node of `ops`, its parent or that one's children, since `time`. */
  near(ops: readonly Op[], time: number): boolean {
    return ops.flatMap(surroundings).some((key) => this.#since(key, time));
  }

  #since(key: string, time: number): boolean {
    return (this.#edits.get(key) ?? 0) > time;
  }

  forgetUpTo(time: number): void {
    for (const [key, when] of this.#edits) {
      if (when > time) return;
      this.#edits.delete(key);
    }
  }
}

function surroundings(op: Op): string[] {
  return ("parent" in op ? [op.id, op.parent] : [op.id]).map((id) => `near ${id}`);
}
