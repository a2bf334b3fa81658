import type { ChangeEvent } from "../../edits/listeners";
import type { SavedHistory } from "./saved-history";

/** Options of {@link createHistory}. `V` is the type of the value that a step carries. */
export interface HistoryOptions<T = unknown, V = unknown> {
  /** The most steps to keep. No limit unless given. */
  readonly limit?: number;
  /** Whether an event is this user's, and so a step. All are, unless given. */
  readonly track?: (event: ChangeEvent<T>) => boolean;
  /** An edit that follows the last within so many milliseconds joins its step. 0 unless given. */
  readonly mergeWithin?: number;
  /** Gives a new step a value of your own, such as a label or the selection. */
  readonly annotate?: (event: ChangeEvent<T>) => V;
  /** What {@link UndoHistory.save} gave, for a tree with the content that it had then. */
  readonly saved?: SavedHistory;
}

/** The controls of a history. The events that they send have this object as their `origin`. */
export interface History {
  /**
   * Takes back the last step, and says whether there was one. It leaves alone what untracked edits
   * have overwritten. A step with nothing left, or that they have made impossible, is dropped, and
   * the one before it is tried.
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

/** An undo or a redo. */
export interface Travel<V = unknown> {
  /** Which of the two it was. */
  readonly direction: "undo" | "redo";
  /** What `annotate` gave its step. */
  readonly value: V;
}

/** Undo and redo for one tree, as {@link createHistory} gives it. */
export interface UndoHistory<V = unknown> extends History {
  /** Keeps the next edit from joining the last step. */
  endStep(): void;
  /** The value of the step that {@link undo} would try first, as for a menu's "Undo rename". */
  undoValue(): V | undefined;
  /** The value of the step that {@link redo} would try first. */
  redoValue(): V | undefined;
  /** The undo or redo that sent one of the tree's events, or `undefined` if it was neither. */
  travelOf(event: ChangeEvent): Travel<V> | undefined;
  /** The steps as plain JSON, if their values are, for the `saved` option. O(their size). */
  save(): SavedHistory;
}
