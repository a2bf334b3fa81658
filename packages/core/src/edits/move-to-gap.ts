import type { Links } from "../shape/links";
import type { Slot } from "../shape/slot";
import type { Editor } from "./editor";

/** Moves a selection into the gap before the child that is now at index `gap`. */
export function moveToGap<T>(
  editor: Editor<T>,
  selection: Slot[],
  parent: Slot,
  gap: number,
): void {
  const { store } = editor;
  const selected = new Set(selection);
  let next = editor.childFrom(parent, gap);
  // One climb checks the whole selection, where a check for each node would cost depth × nodes.
  for (let at = parent; ; at = store.parent(at)) {
    if (selected.has(at)) editor.checkMove(at, parent);
    if (!at) break;
  }
  while (selected.has(next)) next = store.next(next);

  editor.journal.transaction(() => {
    // Last first, so that nodes already in their place make no change.
    for (const slot of outermostLastFirst(store, selected)) {
      editor.place(slot, parent, next);
      next = slot;
    }
  });
}

/** The selected slots that have no selected ancestor, in reverse tree order. */
function outermostLastFirst(store: Links, selected: Set<Slot>): Slot[] {
  // Only the paths from the root to the selection are visited, however large the tree.
  const onPath = new Set(selected);
  const branches = new Map<Slot, [index: number, child: Slot][]>();
  for (const slot of onPath) {
    const parent = store.parent(slot);
    if (parent) onPath.add(parent);
    if (!branches.has(parent)) branches.set(parent, []);
    branches.get(parent)?.push([store.index(slot), slot]);
  }

  const found: Slot[] = [];
  const stack: Slot[] = [0];
  while (stack.length) {
    const slot = stack.pop() as Slot;
    if (selected.has(slot)) {
      found.push(slot);
    } else {
      for (const [, child] of branches.get(slot)?.sort(([a], [b]) => a - b) ?? []) {
        stack.push(child);
      }
    }
  }
  return found;
}
