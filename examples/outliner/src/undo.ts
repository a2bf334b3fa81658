// Undo: what makes one step, and the selection that a step brings back.
import { createHistory } from "@copse/core";
import { createRef } from "react";
import type { TreeApi } from "react-arborist";
import { flushSync } from "react-dom";
import { fromRowId, type Item, toRowId } from "./items";
import { doc, tree } from "./store";

export type View = TreeApi<Item>;

/** The list on the screen. */
export const viewRef = createRef<View | undefined>();

export const history = createHistory(tree, {
  limit: 500,
  track: ({ origin }) => origin !== doc,
  mergeWithin: 1000,
  annotate: selectedIds,
});

let lastBurst: string | undefined;

/** Precedes each action. One that names a burst joins the step of its like, on the same rows. */
export function beginAction(burst?: string): void {
  const key = burst && JSON.stringify([burst, selectedIds()]);
  if (!key || key !== lastBurst) history.endStep();
  lastBurst = key;
}

/** Undoes or redoes, and gives the IDs that were selected when that step was made. */
export function travel(direction: "undo" | "redo"): string[] {
  let selected: string[] = [];
  const stop = tree.onChange((event) => {
    selected = history.travelOf(event)?.value ?? selected;
  });
  try {
    flushSync(history[direction]);
  } finally {
    stop();
  }
  return selected.filter((id) => tree.hasNode(id));
}

export function select(view: View, ids: readonly string[]): void {
  const rows = ids.map(toRowId);
  const last = rows.at(-1);
  if (!last) return;
  for (const above of new Set(ids.flatMap((id) => tree.node(id).ancestors()))) {
    if (!above.isRoot()) flushSync(() => view.open(toRowId(above.stringId())));
  }
  view.focus(last);
  view.setSelection({ ids: rows, anchor: rows[0] ?? last, mostRecent: last });
}

function selectedIds(): string[] {
  return [...(viewRef.current?.selectedIds ?? [])].map(fromRowId);
}
