import { checkSync, expected } from "./arguments";
import { TreeError } from "./errors";
import { Listeners } from "./listeners";
import type { Change } from "./ops";
import type { Store } from "./store";
import type { TransactionOptions } from "./tree";

/** Transactions: it gathers changes, then rolls them back, or commits them and tells listeners. */
export class Journal<T> {
  readonly listeners = new Listeners<T>();
  /** Each gives a reason to refuse the changes, or nothing. */
  readonly rules = new Set<(changes: readonly Change<T>[]) => string | undefined>();
  /** The changes since the last commit. */
  changes: Change<T>[] = [];
  /** What takes them back, to run last first. */
  undos: (() => void)[] = [];

  readonly #store: Store<T>;
  #depth = 0;
  #judging = false;

  constructor(store: Store<T>) {
    this.#store = store;
  }

  /**
   * Precedes every edit, and says whether to {@link record} it. Outside a transaction, with no
   * listener or rule, nobody could tell, so the edit skips working out its change.
   */
  begin(): boolean {
    if (this.#judging) throw new TreeError("invalid_operation", "A rule cannot edit the tree.");
    return !!(this.#depth || this.rules.size || this.listeners.byId.size) && this.#save();
  }

  record(change: Change<T>, undo: () => void): void {
    this.changes.push(change);
    this.undos.push(undo);
    this.#commit();
  }

  transaction<R>(run: () => R, options?: TransactionOptions): R {
    checkSync(run);
    const result = this.#attempt(this.undos.length, run);
    this.#commit(options);
    return result;
  }

  isSettled(): boolean {
    return !(this.#depth || this.listeners.queue.length);
  }

  #save(): true {
    const { version } = this.#store;
    const { length } = this.changes;
    this.undos.push(() => {
      this.#store.version = version;
      this.changes.length = length;
    });
    return true;
  }

  /** Runs `run`, and if it fails, rolls back until `mark` undos are left. */
  #attempt<R>(mark: number, run: () => R): R {
    this.#depth++;
    try {
      const result = run();
      if ((result as { then?: () => void })?.then?.call) expected("a synchronous function", run);
      return result;
    } catch (error) {
      while (this.undos.length > mark) this.undos.pop()?.();
      throw error;
    } finally {
      this.#depth--;
    }
  }

  #commit(options?: TransactionOptions): void {
    if (this.#depth || !this.changes.length) return;
    const changes = Object.freeze([...this.changes]);
    for (const rule of options?.skipRules ? [] : this.rules) {
      this.#attempt(0, () => {
        this.#judging = true;
        try {
          const reason = rule(changes);
          if (typeof reason === "string") throw new TreeError("rule_violation", reason);
        } finally {
          this.#judging = false;
        }
      });
    }
    this.changes = [];
    this.undos = [];
    if (changes.some(({ op }) => op === "delete")) this.#store.shrink();
    this.listeners.emit(this.#store, { changes, origin: options?.origin });
  }
}
