import type { Change, Op } from "./ops";

/** When others last set or moved each node, so that an undo never takes back their edits. */
export class UntrackedEdits {
  /** Counts their events. */
  time = 0;
  /** The time of the last edit to each aspect of a node, oldest first. */
  readonly #edits = new Map<string, number>();

  note(changes: readonly Change[]): void {
    this.time++;
    for (const { op, id } of changes) {
      // What they create is theirs in every aspect, even under an ID that was once the user's.
      for (const aspect of op === "create" ? ["set", "move"] : op === "delete" ? [] : [op]) {
        this.#edits.delete(`${aspect} ${id}`);
        this.#edits.set(`${aspect} ${id}`, this.time);
      }
    }
  }

  /** Whether `ops` would overwrite or delete something that they have done since `time`. */
  touched(ops: readonly Op[], time: number): boolean {
    return ops.some(
      ({ op, id }) =>
        op !== "create" && (this.#edits.get(`${op === "move" ? op : "set"} ${id}`) ?? 0) > time,
    );
  }

  forgetUpTo(time: number): void {
    for (const [key, when] of this.#edits) {
      if (when > time) return;
      this.#edits.delete(key);
    }
  }
}
