import type { Tree } from "../../api/tree";
import type { ChangeEvent } from "../../edits/listeners";
import type { AnchoredChange } from "../../values/anchors";
import { checkFunction, expected } from "../../values/arguments";
import { callEach, throwFirst } from "../../values/call-each";
import { TreeError } from "../../values/errors";
import { hasNetChange } from "../landing/net-change";
import { type Contents, copyStep, readSaved } from "./saved-history";
import { BoundedStack, extend, type Step } from "./steps";
import { planTakeBack } from "./take-back";
import type { HistoryOptions, Travel, UndoHistory } from "./types";
import { UntrackedEdits } from "./untracked-edits";

type Direction = Travel["direction"];

const SHORT_STEP = 32;

/**
 * Starts recording a tree's events for undo and redo. An undo costs what its step did.
 *
 * @example
 * const history = createHistory(tree, { track: ({ origin }) => origin !== "network" });
 * tree.node("inbox").delete("cascade");
 * history.undo();
 * @throws {@link TreeError} `invalid_document` for a damaged `saved`.
 */
export function createHistory<T, V = unknown>(
  tree: Tree<T>,
  options: HistoryOptions<T, V> = {},
): UndoHistory<V> {
  const { limit = Infinity, mergeWithin = 0, track = () => true, annotate = () => {} } = options;
  if (!(limit >= 0 && limit === Math.floor(limit))) expected("a whole number as the limit", limit);
  if (typeof mergeWithin !== "number" || !(mergeWithin >= 0)) {
    expected("0 or more milliseconds as mergeWithin", mergeWithin);
  }
  checkFunction(track);
  checkFunction(annotate);

  const saved = readSaved<T, V>(options.saved);
  const steps = {
    undo: new BoundedStack(limit, saved.undo),
    redo: new BoundedStack(limit, saved.redo),
  };
  // Anything may have happened to the tree since a save.
  const others = new UntrackedEdits(saved.time + 1, saved.untracked);
  const listeners = new Set<() => void>();
  const travels = new WeakMap<object, Travel<V>>();
  /** The undo or redo whose commit is to come next. */
  let underWay: Travel<V> | undefined;
  /** When the newest step last grew, while it may grow further. */
  let lastEditAt: number | undefined;
  let hasNews = false;

  const stopObserving = tree.onCommit((changes, event) => {
    if (underWay && event.origin === history) recordTravel(underWay, changes, event);
    else if (event.origin === history) return;
    else if (track(event)) recordEdit(changes, event);
    else if (oldestTime() !== Infinity) others.note(changes, oldestTime());
  });
  // An observer can't edit the tree, and the history's listeners may want to.
  const stopListening = tree.onChange(({ origin }) => {
    // An undo tells them itself, once every listener of the tree has heard.
    if (origin !== history) tellNews();
  });

  function recordEdit(changes: readonly AnchoredChange<T>[], event: ChangeEvent<T>): void {
    if (!hasNetChange(changes)) return;
    const now = mergeWithin > 0 ? Date.now() : 0;
    const isInBurst = lastEditAt !== undefined && now - lastEditAt < mergeWithin;
    const openStep = isInBurst ? steps.undo.newest() : undefined;
    lastEditAt = now;
    steps.redo.clear();
    hasNews = true;
    if (openStep) {
      extend(openStep, changes);
      // A long step is checked only when it is undone, or each edit would cost all of it.
      if (openStep.changes.length <= SHORT_STEP && !hasNetChange(openStep.changes)) {
        steps.undo.pop();
        lastEditAt = undefined;
      }
    } else {
      const step: Step<T, V> = { changes: [...changes], time: others.time, value: undefined as V };
      steps.undo.push(step);
      // Last, so that the edit can be undone even if this throws.
      step.value = annotate(event) as V;
    }
  }

  function recordTravel(
    travel: Travel<V>,
    changes: readonly AnchoredChange<T>[],
    event: ChangeEvent<T>,
  ): void {
    const { direction, value } = travel;
    underWay = undefined;
    travels.set(event, travel);
    drop(direction);
    const opposite = direction === "undo" ? steps.redo : steps.undo;
    opposite.push({ changes: [...changes], time: others.time, value });
  }

  function travel(direction: Direction): boolean {
    lastEditAt = undefined;
    try {
      for (let step = steps[direction].newest(); step; step = steps[direction].newest()) {
        if (tree.isInTransaction()) throw tooEarly();
        const changes = planTakeBack(tree, step, others);
        if (changes) return commit(direction, step, changes);
        drop(direction);
      }
      return false;
    } finally {
      tellNews();
    }
  }

  function commit(direction: Direction, step: Step<T, V>, changes: AnchoredChange<T>[]): boolean {
    underWay = { direction, value: step.value };
    try {
      tree.apply(changes, { origin: history });
      return true;
    } catch (error) {
      // Once it has committed, an error is a listener's.
      const isRefusal = underWay && error instanceof TreeError && error.code === "rule_violation";
      // What others had no hand in, such as a rule that locks the tree for now, costs no step.
      if (!isRefusal || !others.cameNear(changes, step.time)) throw error;
      drop(direction);
      return false;
    } finally {
      underWay = undefined;
    }
  }

  function drop(direction: Direction): void {
    steps[direction].pop();
    hasNews = true;
  }

  function oldestTime(): number {
    return Math.min(steps.undo.oldest()?.time ?? Infinity, steps.redo.oldest()?.time ?? Infinity);
  }

  function tellNews(): void {
    if (!hasNews) return;
    hasNews = false;
    throwFirst(callEach([...listeners]));
  }

  const history: UndoHistory<V> = {
    undo: () => travel("undo"),
    redo: () => travel("redo"),
    canUndo: () => steps.undo.newest() !== undefined,
    canRedo: () => steps.redo.newest() !== undefined,
    undoValue: () => steps.undo.newest()?.value,
    redoValue: () => steps.redo.newest()?.value,
    travelOf: (event) => travels.get(event),
    endStep() {
      lastEditAt = undefined;
    },
    onChange(listener) {
      checkFunction(listener);
      const subscription = () => listener();
      listeners.add(subscription);
      return () => void listeners.delete(subscription);
    },
    save: (): Contents<T, V> => ({
      version: 1,
      undo: steps.undo.all().map(copyStep),
      redo: steps.redo.all().map(copyStep),
      time: others.time,
      untracked: others.entries(oldestTime()),
    }),
    clear() {
      steps.undo.clear();
      steps.redo.clear();
      hasNews = true;
      tellNews();
    },
    dispose() {
      stopObserving();
      stopListening();
      history.clear();
    },
  };
  return history;
}

function tooEarly(): TreeError {
  const message = "Cannot undo or redo in the middle of an edit. Call it after the edit ends.";
  return new TreeError("invalid_operation", message);
}
