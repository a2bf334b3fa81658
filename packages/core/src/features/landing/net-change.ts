import type { AnchoredChange, Anchors } from "../../values/anchors";
import type { Data } from "../../values/data";
import { keptInOrder } from "../../values/kept-in-order";
import { sameData } from "../../values/same-data";
import { removedAsCreates } from "./reverse";

/** A place among siblings. Unlike an index, it is not disturbed by edits further away. */
export interface Place {
  readonly parent: string | null;
  /** The sibling just before it, or `null` for the first place. */
  readonly after: string | null;
}

/** What a series of changes comes to, without its detours. */
export interface NetChange<T> {
  /** The nodes that are new or have moved. Of two that end up side by side, the left comes first. */
  readonly placed: Map<string, Place>;
  /** The data of the nodes that are new, or whose data differs. */
  readonly data: Map<string, Data<T>>;
  readonly gone: Set<string>;
}

/** Works out the net change from the changes alone, in O(their size × its logarithm). */
export function netChange<T>(changes: readonly AnchoredChange<T>[]): NetChange<T> {
  const trace = new Trace<T>();
  for (const change of changes) trace.follow(change);
  const [start, end] = [trace.places("start"), trace.places("end")];

  const placed = new Map<string, Place>();
  const oldRuns = runsOf(start);
  for (const [gap, run] of runsOf(end)) {
    const oldRun = oldRuns.get(gap);
    const staying = oldRun && keptInOrder(oldRun, run);
    for (const id of run) if (!staying?.has(id)) placed.set(id, end.get(id) as Place);
  }

  const data = new Map<string, Data<T>>();
  for (const [id, { start, end }] of trace.data) {
    if (end !== undefined && !sameData(start, end)) data.set(id, end);
  }
  return { placed, data, gone: new Set([...start.keys()].filter((id) => !end.has(id))) };
}

/** Whether `changes` leave a tree other than they found it. */
export function hasNetChange<T>(changes: readonly AnchoredChange<T>[]): boolean {
  // The usual cases need no tracing.
  const [only] = changes;
  if (changes.length === 1) return only?.op !== "set" || !sameData(only.previous, only.data);
  if (changes.reduce((sum, change) => sum + growthOf(change), 0) !== 0) return true;
  const { placed, data, gone } = netChange(changes);
  return placed.size + data.size + gone.size > 0;
}

function growthOf(change: AnchoredChange): number {
  if (change.op === "delete") return -change.removed.length;
  return change.op === "create" ? 1 : 0;
}

/** What something was before the first change, and is after the last. `undefined` is no node. */
interface Span<V> {
  readonly start: V | undefined;
  end: V | undefined;
}

/** Follows the parent, left neighbour and data of each node that some changes alter. */
class Trace<T> {
  readonly data = new Map<string, Span<Data<T>>>();
  /** Has just the nodes that were created, moved or deleted. */
  readonly #parents = new Map<string, Span<string | null>>();
  readonly #afters = new Map<string, Span<string | null>>();

  follow(change: AnchoredChange<T>): void {
    const { op, id } = change;
    if (op === "set") {
      step(this.data, id, change.previous, change.data);
    } else if (op === "create") {
      step(this.data, id, undefined, change.data);
      this.#arrive(id, change);
    } else if (op === "move") {
      this.#leave(id, change.from);
      this.#arrive(id, change);
    } else {
      for (const node of removedAsCreates(change).reverse()) {
        step(this.data, node.id, node.data, undefined);
        this.#leave(node.id, node);
      }
    }
  }

  /** Where the nodes that were created, moved or deleted are at one end, if they exist there. */
  places(when: keyof Span<unknown>): Map<string, Place> {
    const places = new Map<string, Place>();
    for (const [id, { [when]: parent }] of this.#parents) {
      if (parent !== undefined)
        places.set(id, { parent, after: this.#afters.get(id)?.[when] ?? null });
    }
    return places;
  }

  #leave(id: string, { parent, after, before }: Place & Anchors): void {
    step(this.#parents, id, parent, undefined);
    step(this.#afters, id, after, undefined);
    if (before !== null) step(this.#afters, before, id, after);
  }

  #arrive(id: string, { parent, after, before }: Place & Anchors): void {
    step(this.#parents, id, undefined, parent);
    step(this.#afters, id, undefined, after);
    if (before !== null) step(this.#afters, before, after, id);
  }
}

function step<V>(
  spans: Map<string, Span<V>>,
  id: string,
  from: V | undefined,
  to: V | undefined,
): void {
  const span = spans.get(id);
  if (span) span.end = to;
  else spans.set(id, { start: from, end: to });
}

/**
 * The given nodes, as runs of neighbours. The siblings that no change placed keep their order, so
 * each run is known by the gap among those that it lies in.
 */
function runsOf(places: Map<string, Place>): Map<string, string[]> {
  const followers = new Map<string, string>();
  for (const [id, { after }] of places) if (after !== null) followers.set(after, id);

  const runs = new Map<string, string[]>();
  for (const [first, { parent, after }] of places) {
    if (after !== null && places.has(after)) continue;
    const run: string[] = [];
    for (let id: string | undefined = first; id !== undefined; id = followers.get(id)) run.push(id);
    runs.set(JSON.stringify([parent, after]), run);
  }
  return runs;
}
