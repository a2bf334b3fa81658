import type { Change } from "../../values/ops";

/** What others did: to a node itself, or anything at all to it or to its list of children. */
type Deed = "create" | "move" | "near";

/**
 * When others last did what to each node. Data needs no entry, as its value tells whose it is.
 * Time counts their events.
 */
export class UntrackedEdits {
  time: number;
  readonly #times: Map<string, number>;
  #sizeToPruneAt = 0;

  constructor(time: number, entries: Iterable<readonly [string, number]>) {
    this.time = time;
    this.#times = new Map(entries);
  }

  /** Notes an event. What was done up to `oldest` can't concern any step. */
  note(changes: readonly Change[], oldest: number): void {
    this.time++;
    for (const change of changes) {
      const { op, id } = change;
      if (op === "create" || op === "move") this.#times.set(keyOf(op, id), this.time);
      for (const near of surroundings(change)) this.#times.set(keyOf("near", near), this.time);
    }
    if (this.#times.size < this.#sizeToPruneAt) return;
    for (const [key, time] of this.#times) if (time <= oldest) this.#times.delete(key);
    this.#sizeToPruneAt = 2 * this.#times.size + 64;
  }

  did(deed: Deed, id: string | null, since: number): boolean {
    return (this.#times.get(keyOf(deed, id)) ?? 0) > since;
  }

  /** Whether they have edited a node of `changes`, its parent or that one's children. */
  cameNear(changes: readonly Change[], since: number): boolean {
    return changes.flatMap(surroundings).some((id) => this.did("near", id, since));
  }

  entries(since: number): [string, number][] {
    return [...this.#times].filter(([, time]) => time > since);
  }
}

function keyOf(deed: Deed, id: string | null): string {
  return id === null ? deed : `${deed} ${id}`;
}

function surroundings(change: Change): (string | null)[] {
  return "parent" in change ? [change.id, change.parent] : [change.id];
}
