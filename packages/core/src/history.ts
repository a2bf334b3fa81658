import { checkFunction, expected } from "./arguments";
import { TreeError } from "./errors";
import { invert } from "./invert";
import type { ChangeEvent } from "./listeners";
import type { Change, Op } from "./ops";
import type { Tree } from "./tree";
import { UntrackedEdits } from "./untracked-edits";

/** Options of {@link createHistory}. */
export interface HistoryOptions<T = unknown> {
  /** The most steps to keep. No limit unless given. */
  readonly limit?: number;
  /** Whether an event is this user's, and so a step. All are, unless given. */
  readonly track?: (event: ChangeEvent<T>) => boolean;
}

/** Undo and redo for one tree. The events that they send have this object as their `origin`. */
export interface History {
  /**
   * Takes back the last step, and says whether there was one. A step that untracked changes have
   * since overwritten or made impossible is dropped, and the one before it is tried.
   *
   * @throws {@link TreeError} `rule_violation`; `invalid_operation` inside a transaction.
   */
  undo(): boolean;
  /** Takes back the last undo, as {@link undo} does a step. A new step clears what could be redone. */
  redo(): boolean;
  /** Whether there is a step to try to undo. O(1). */
  canUndo(): boolean;
  /** Whether there is a step to try to redo. O(1). */
  canRedo(): boolean;
  /** Calls `listener` whenever the steps change. Returns the function that unsubscribes. */
  onChange(listener: () => void): () => void;
  /** Forgets every step. */
  clear(): void;
  /** Forgets every step, and stops listening to the tree. */
  dispose(): void;
}

interface Step<T> {
  readonly changes: readonly Change<T>[];
  /** How many untracked events had come before it. */
  readonly time: number;
}

/**
 * Starts recording a tree's events for undo and redo, one step an event. An undo costs what its
 * step did.
 *
 * @example
 * const history = createHistory(tree, { track: ({ origin }) => origin !== "network" });
 * tree.node("inbox").delete("cascade");
 * history.undo();
 */
export function createHistory<T>(
  tree: Tree<T>,
  { limit = Infinity, track = () => true }: HistoryOptions<T> = {},
): History {
  if (!(limit >= 0 && limit === Math.floor(limit))) expected("a whole number as the limit", limit);
  checkFunction(track);
  const past: Step<T>[] = [];
  const future: Step<T>[] = [];
  const others = new UntrackedEdits();
  const listeners = new Set<() => void>();
  const notify = () => {
    others.forgetUpTo(Math.min(past[0]?.time ?? Infinity, future[0]?.time ?? Infinity));
    const errors: unknown[] = [];
    for (const listener of [...listeners]) {
      try {
        listener();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length) throw errors[0];
  };

  const stop = tree.onChange((event) => {
    if (event.origin === history) return;
    if (track(event)) {
      if (past.push({ changes: event.changes, time: others.time }) > limit) past.shift();
      future.length = 0;
      notify();
    } else if (past.length || future.length) others.note(event.changes);
  });

  function travel(from: Step<T>[], to: Step<T>[]): boolean {
    try {
      for (let step = from.at(-1); step; step = from.at(-1)) {
        const ops = invert(step.changes);
        const landed = (changes: readonly Change<T>[]) => {
          from.pop();
          to.push({ changes, time: others.time });
        };
        try {
          if (!others.touched(ops, step.time) && commit(tree, ops, history, landed)) return true;
        } catch (error) {
          if (from.at(-1) !== step || !(error instanceof TreeError)) throw error;
          // What is in the step's way may be edits that the history has yet to hear of.
          if (error.code !== "rule_violation" && !tree.isSettled()) throw tooEarly();
          // What others had no hand in, such as a rule that locks the tree for now, costs no step.
          const isRule = error.code === "rule_violation";
          if (isRule ? !others.near(ops, step.time) : others.time === step.time) throw error;
          if (isRule) {
            from.pop();
            return false;
          }
        }
        from.pop();
      }
      return false;
    } finally {
      notify();
    }
  }

  const history: History = {
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    canUndo: () => past.length > 0,
    canRedo: () => future.length > 0,
    onChange(listener) {
      checkFunction(listener);
      const subscription = () => listener();
      listeners.add(subscription);
      return () => void listeners.delete(subscription);
    },
    clear() {
      past.length = future.length = 0;
      notify();
    },
    dispose() {
      stop();
      history.clear();
    },
  };
  return history;
}

function tooEarly(): TreeError {
  const message = "Cannot undo or redo in the middle of an edit. Call it after the edit ends.";
  return new TreeError("invalid_operation", message);
}

/** Applies ops, calls `landed` just before listeners hear of them, and says if anything changed. */
function commit<T>(
  tree: Tree<T>,
  ops: Op<T>[],
  origin: unknown,
  landed: (changes: readonly Change<T>[]) => void,
): boolean {
  let committed = false;
  // The newest rule runs last, when nothing can stop the commit. An error after it is a listener's.
  const removeRule = tree.addRule((changes) => {
    removeRule();
    committed = true;
    landed(changes);
    return undefined;
  });
  try {
    const changes = tree.apply(ops, { origin });
    if (committed || !changes.length) return committed;
    // An outer transaction might yet roll back, and the history would never hear of it.
    tree.apply(invert(changes));
    throw tooEarly();
  } finally {
    removeRule();
  }
}
