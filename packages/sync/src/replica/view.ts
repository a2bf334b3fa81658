import {
  type AnchoredChange,
  type Change,
  invert,
  land,
  netTransaction,
  sameData,
  Tree,
  TreeError,
} from "@copse/core";
import { diff } from "@copse/json";
import { Queue } from "../parts/queue";
import {
  creating,
  type Entry,
  opsOf,
  type Position,
  type ProposalId,
  recordsOf,
  type WireRecord,
} from "../protocol/messages";
import { type Outcome, outcomeOf, type Verdicts, verdictsOfEntries } from "./outcomes";
import type { Refused } from "./types";

export interface Pending<T> extends ProposalId {
  readonly changes: readonly AnchoredChange<T>[];
  /** What it does to the tree at present, which is nothing if it can't land. */
  readonly shown: readonly Change<T>[];
}

/** Follows a replica's state step by step, to store it at the cost of each step. */
export interface Recorder<T> {
  /** A proposal was made, with the replica at this position. */
  proposed(proposal: Omit<Pending<T>, "shown">, at: Position | null): void;
  ended(proposal: ProposalId): void;
  /** The confirmed tree has taken entries. */
  advanced(from: Position, entries: readonly Entry<T>[]): void;
  /** The confirmed tree was replaced. */
  replaced(isReset: boolean): void;
}

interface Handlers<T> {
  readonly recorder: Recorder<T> | undefined;
  /** The `origin` of the events that the view causes. */
  readonly origin: unknown;
  readonly onEdit: (changes: readonly AnchoredChange<T>[]) => void;
  readonly onRefused: (refused: Refused<T>) => void;
  readonly onListenerError: (error: unknown) => void;
}

/**
 * A replica's tree: the hub's at some position, with the pending proposals on top. The hub's alone
 * is never kept, but reached by taking those back. A method that throws has changed nothing.
 */
export class View<T> {
  at: Position | null = null;
  pending = new Queue<Pending<T>>();
  /** How many changes the pending proposals have, which is what a rebase costs. */
  weight = 0;
  /** Whether the confirmed tree may be that of a later position, so that only a document will do. */
  isApproximate = false;
  readonly stop: () => void;

  readonly #tree: Tree<T>;
  readonly #handlers: Handlers<T>;
  /** What goes with the commit that is to come next, if that is the view's own. */
  #onOwnCommit: (() => void) | undefined;

  constructor(tree: Tree<T>, handlers: Handlers<T>) {
    this.#tree = tree;
    this.#handlers = handlers;
    this.stop = tree.onCommit((changes) => {
      if (!this.#finishOwnCommit()) handlers.onEdit(changes);
    });
  }

  add(proposal: Pending<T>): void {
    this.pending.push(proposal);
    this.weight += proposal.changes.length;
  }

  /** Takes an entry in O(its size), if it answers the oldest proposal with just what that shows. */
  takeIfForeseen(entry: Entry<T>): boolean {
    const { epoch, version, ops, run, seq, refusal } = entry;
    const oldest = this.pending.at(0);
    if (!oldest || oldest.run !== run || oldest.seq !== seq) return false;
    if (!sameData(ops, opsOf(oldest.shown))) return false;
    this.#handlers.recorder?.advanced(this.at as Position, [entry]);
    this.at = { epoch, version };
    this.pending.shift();
    this.weight -= oldest.changes.length;
    this.#end(oldest, outcomeOf(refusal));
    return true;
  }

  takeEntries(entries: readonly Entry<T>[]): void {
    const from = this.at as Position;
    const { epoch, version } = entries.at(-1) as Entry<T>;
    this.#rebase({ epoch, version }, verdictsOfEntries(entries), () => {
      for (const { ops } of entries) this.#tree.apply(ops);
    });
    this.#handlers.recorder?.advanced(from, entries);
  }

  /** Fills an empty tree from a save or a document. */
  fill(
    at: Position | null,
    records: readonly WireRecord<T>[],
    proposals: readonly Omit<Pending<T>, "shown">[],
  ): void {
    this.#commit(() => {
      let pending: Pending<T>[];
      const load = () => {
        this.#tree.apply(creating(records));
        pending = this.#show(proposals);
      };
      // Without proposals there are no detours to hide.
      if (proposals.length === 0) load();
      else netTransaction(this.#tree, load);
      return () => this.#moveTo(at, pending);
    });
  }

  takeRecords(at: Position, records: readonly WireRecord<T>[], verdicts: Verdicts): void {
    const tree = this.#tree;
    if (tree.size() === 1 && this.pending.size() === 0) {
      this.fill(at, records, []);
      return;
    }
    const target = Tree.from<T>(records.map(({ id, parent, data }) => ({ id, parent, data })));
    this.#rebase(at, verdicts, () => tree.apply(diff(tree, target)));
  }

  /** The hub's tree at this view's position. */
  confirmed(): WireRecord<T>[] {
    let records: WireRecord<T>[] = [];
    this.#tree.rehearse(() => {
      this.#takeBackPending();
      records = recordsOf(this.#tree);
    });
    return records;
  }

  /** Slips the hub's edits, which `advance` makes, under the pending proposals. */
  #rebase(at: Position, verdicts: Verdicts, advance: () => void): void {
    const judged = this.pending.from(0).map((each) => ({ each, outcome: verdicts(each) }));
    const staying = judged.filter(({ outcome }) => !outcome).map(({ each }) => each);
    this.#commit(() => {
      let pending: Pending<T>[];
      netTransaction(this.#tree, () => {
        this.#takeBackPending();
        advance();
        pending = this.#show(staying);
      });
      return () => {
        this.#moveTo(at, pending);
        for (const { each, outcome } of judged) if (outcome) this.#end(each, outcome);
      };
    });
  }

  #takeBackPending(): void {
    this.#tree.apply(invert(this.pending.from(0).flatMap(({ shown }) => shown)));
  }

  /** Lands proposals, inside a transaction. */
  #show(proposals: readonly Omit<Pending<T>, "shown">[]): Pending<T>[] {
    const tree = this.#tree;
    let count = proposals.length > 0 ? tree.pendingChanges().length : 0;
    return proposals.map(({ run, seq, changes }) => {
      try {
        land(tree, changes);
      } catch (error) {
        // Only the hub refuses. By the time that it gets there, the proposal may land after all.
        if (!(error instanceof TreeError)) throw error;
      }
      const shown = tree.pendingChanges(count);
      count += shown.length;
      return { run, seq, changes, shown };
    });
  }

  /** Runs `edit` on the hub's behalf. What it returns runs once that is final, before listeners do. */
  #commit(edit: () => () => void): void {
    let isFinal = false;
    const run = () => {
      const then = edit();
      this.#onOwnCommit = () => {
        isFinal = true;
        then();
      };
    };
    try {
      this.#tree.transaction(run, { origin: this.#handlers.origin, skipRules: true });
    } catch (error) {
      if (!isFinal) throw error;
      this.#handlers.onListenerError(error);
    }
    // With no change, there was no commit to observe.
    this.#finishOwnCommit();
  }

  #finishOwnCommit(): boolean {
    const finish = this.#onOwnCommit;
    this.#onOwnCommit = undefined;
    finish?.();
    return finish !== undefined;
  }

  #moveTo(at: Position | null, pending: readonly Pending<T>[]): void {
    this.at = at && { epoch: at.epoch, version: at.version };
    this.isApproximate = false;
    this.pending = new Queue();
    this.weight = 0;
    for (const proposal of pending) this.add(proposal);
  }

  #end({ run, seq, changes }: Pending<T>, outcome: Outcome): void {
    this.#handlers.recorder?.ended({ run, seq });
    if (outcome !== "landed") this.#handlers.onRefused({ ...outcome, changes });
  }
}
