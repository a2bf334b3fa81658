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
  /** The changes since the tree was last settled. */
  changes: Change<T>[] = [];
  /** What takes them back, to run last first. */
  undos: (() => void)[] = [];
  /** How many transactions are open. */
  open = 0;

  readonly #store: Store<T>;
  /** How many of the changes are committed, and only wait to be heard. */
  #committed = 0;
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
    return !!(this.open || this.rules.size || this.listeners.byId.size) && this.#save();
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
    this.open++;
    try {
      const result = run();
      if ((result as { then?: () => void })?.then?.call) expected("a synchronous function", run);
      return result;
    } catch (error) {
      while (this.undos.length > mark) this.undos.pop()?.();
      throw error;
    } finally {
      this.open--;
    }
  }

  #commit(options?: TransactionOptions): void {
    if (this.open || this.changes.length === this.#committed) return;
    const changes = Object.freeze(this.changes.slice(this.#committed));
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
    this.#committed = this.changes.length;
    this.undos = [];
    if (changes.some(({ op }) => op === "delete")) this.#store.shrink();
    const errors = this.listeners.emit(this.#store, { changes, origin: options?.origin });
    if (!errors) return;
    this.changes = [];
    this.#committed = 0;
    if (errors.length) throw errors[0];
  }
}
