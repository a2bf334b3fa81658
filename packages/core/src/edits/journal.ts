import type { Store } from "../shape/store";
import { type AnchoredChange, withoutAnchors } from "../values/anchors";
import { checkNotPromise, checkSync } from "../values/arguments";
import { callEach, throwFirst } from "../values/call-each";
import { TreeError } from "../values/errors";
import type { Change } from "../values/ops";
import { type ChangeEvent, Listeners } from "./listeners";

/** Options of {@link Tree.transaction} and {@link Tree.apply}. */
export interface TransactionOptions {
  /** Any value. Listeners get it, to tell who made the edit. The outermost transaction's counts. */
  readonly origin?: unknown;
  /** Commits without asking the rules, as a merged edit must. The outermost transaction's counts. */
  readonly skipRules?: boolean;
}

/**
 * Gets a commit's changes with their neighbours, and the event that listeners will get. Observers
 * share these changes, and may keep them but not alter them.
 */
export type CommitObserver<T = unknown> = (
  changes: readonly AnchoredChange<T>[],
  event: ChangeEvent<T>,
) => void;

/**
 * Gathers changes, and takes each outermost transaction or lone edit through these stages:
 *
 * 1. **Judge.** The rules see the changes. A refusal, like any error so far, rolls them back.
 * 2. **Commit.** They become final, and the observers see them.
 * 3. **Announce.** The listeners hear. Their own edits pass stages 1 and 2, and queue up here.
 * 4. **Settle.** Nothing is pending, and those who waited for that go on. A rollback ends here too.
 */
export class Journal<T> {
  /** Each gives a reason to refuse the changes, or nothing. */
  readonly rules = new Set<(changes: readonly Change<T>[]) => string | undefined>();
  readonly observers = new Set<CommitObserver<T>>();
  readonly listeners: Listeners<T>;
  /** What takes back the edits that have yet to commit, to run last first. */
  undos: (() => void)[] = [];
  /** The changes since the tree was last settled, as users get them. */
  pending: Change<T>[] = [];

  readonly #store: Store<T>;
  /** The last of the pending changes, which have yet to commit. No rule or listener gets these. */
  #uncommitted: AnchoredChange<T>[] = [];
  /** How many transactions are open. */
  #depth = 0;
  /** Whether a rule or an observer is running. */
  #isReadOnly = false;
  #isAnnouncing = false;
  #isResuming = false;
  #listenerCalls: (() => void)[] = [];
  #waiting: (() => void)[] = [];
  /** What observers and listeners have thrown. */
  #errors: unknown[] = [];

  constructor(store: Store<T>) {
    this.#store = store;
    this.listeners = new Listeners(store);
  }

  isInTransaction(): boolean {
    return this.#depth > 0 || this.#isReadOnly;
  }

  isSettled(): boolean {
    return !this.isInTransaction() && this.pending.length === 0;
  }

  /** Whether anyone could tell what an edit did. If not, it can skip working out its change. */
  isRecording(): boolean {
    return (
      this.#depth > 0 || this.rules.size > 0 || this.observers.size > 0 || !this.listeners.isEmpty()
    );
  }

  /** Precedes every edit. */
  begin(): void {
    if (this.#isReadOnly) {
      throw new TreeError("invalid_operation", "A rule cannot edit the tree, nor an observer.");
    }
    if (this.isRecording()) this.undos.push(this.#store.versionRestorer());
  }

  /** Follows every edit while recording. Outside a transaction, it runs all the stages. */
  record(change: AnchoredChange<T>, undo: () => void): void {
    this.#uncommitted.push(change);
    this.pending.push(withoutAnchors(change));
    this.undos.push(undo);
    this.#conclude();
  }

  transaction<R>(run: () => R, options?: TransactionOptions): R {
    checkSync(run);
    const undos = this.undos.length;
    const changes = this.#uncommitted.length;
    let result: R;
    this.#depth++;
    try {
      result = run();
      checkNotPromise(result, run);
    } catch (error) {
      this.#depth--;
      this.#abort(undos, changes, error);
    }
    this.#depth--;
    this.#conclude(options);
    return result;
  }

  rehearse(run: () => unknown): AnchoredChange<T>[] {
    checkSync(run);
    const undos = this.undos.length;
    const start = this.#uncommitted.length;
    return this.transaction(() => {
      checkNotPromise(run(), run);
      const changes = this.#uncommitted.slice(start);
      this.#rollBack(undos, start);
      return changes;
    });
  }

  whenSettled(callback: () => void): void {
    if (this.isSettled()) callback();
    else this.#waiting.push(callback);
  }

  /** Goes back to when there were so many undos and uncommitted changes. */
  #rollBack(undos: number, changes: number): void {
    while (this.undos.length > undos) this.undos.pop()?.();
    this.pending.length -= this.#uncommitted.length - changes;
    this.#uncommitted.length = changes;
  }

  /** Rolls back, and throws `error` in preference to any from those who waited. */
  #abort(undos: number, changes: number, error: unknown): never {
    this.#rollBack(undos, changes);
    this.#settle([]);
    throw error;
  }

  #conclude(options?: TransactionOptions): void {
    if (this.isInTransaction()) return;
    if (this.#uncommitted.length > 0) {
      const changes = Object.freeze(this.pending.slice(-this.#uncommitted.length));
      if (!options?.skipRules) this.#judge(changes);
      this.#commit({ changes, origin: options?.origin });
    }
    if (this.#isAnnouncing) return;
    const errors = this.#announce();
    this.#settle(errors);
    throwFirst(errors);
  }

  #judge(changes: readonly Change<T>[]): void {
    this.#isReadOnly = true;
    try {
      for (const rule of this.rules) {
        const reason = rule(changes);
        if (typeof reason === "string") throw new TreeError("rule_violation", reason);
      }
    } catch (error) {
      this.#isReadOnly = false;
      this.#abort(0, 0, error);
    }
    this.#isReadOnly = false;
  }

  #commit(event: ChangeEvent<T>): void {
    const changes = this.#uncommitted;
    this.#uncommitted = [];
    this.undos = [];
    if (changes.some(({ op }) => op === "delete")) this.#store.shrink();
    this.listeners.enqueue(event, this.#listenerCalls);
    if (this.observers.size === 0) return;

    const calls = [...this.observers].map((observer) => () => observer(changes, event));
    this.#isReadOnly = true;
    callEach(calls, this.#errors);
    this.#isReadOnly = false;
  }

  /** Returns what the observers and listeners threw. */
  #announce(): unknown[] {
    this.#isAnnouncing = true;
    // An array's iterator also visits what is added on the way.
    const errors = callEach(this.#listenerCalls, this.#errors);
    this.#isAnnouncing = false;
    this.#listenerCalls = [];
    this.#errors = [];
    this.pending = [];
    return errors;
  }

  #settle(errors: unknown[]): void {
    if (this.#waiting.length === 0 || this.#isResuming || !this.isSettled()) return;
    this.#isResuming = true;
    callEach(this.#waiting, errors);
    this.#isResuming = false;
    this.#waiting = [];
  }
}
