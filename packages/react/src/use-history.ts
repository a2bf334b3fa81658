import type { History } from "@copse/core";
import { useSyncExternalStore } from "react";

/** What {@link useHistory} gives. */
export interface HistoryState {
  /** Whether there is a step to try to undo. */
  readonly canUndo: boolean;
  /** Whether there is a step to try to redo. */
  readonly canRedo: boolean;
}

/**
 * Whether a history can undo and redo. It renders only when one of the two flips.
 *
 * @example
 * const { canUndo } = useHistory(history);
 * return <button disabled={!canUndo} onClick={history.undo}>Undo</button>;
 */
export function useHistory({ onChange, canUndo, canRedo }: History): HistoryState {
  return {
    canUndo: useSyncExternalStore(onChange, canUndo, canUndo),
    canRedo: useSyncExternalStore(onChange, canRedo, canRedo),
  };
}
