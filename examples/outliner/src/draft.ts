// The name that is being typed. It is kept apart from its row, which may go at any moment.
import { createCell } from "./cell";
import { nameOf, withName } from "./items";
import { tree } from "./store";
import { beginAction } from "./undo";

export interface Draft {
  readonly id: string;
  /** The node's data when the draft began, in case someone deletes the node. */
  readonly data: unknown;
  readonly text: string;
  /** The text when the draft began or was last saved. */
  readonly saved: string;
  readonly wasTypedIn: boolean;
}

/** While there is a draft, every key belongs to it. */
export const draft = createCell<Draft | undefined>(undefined);

export function beginDraft(id: string): void {
  const data = tree.node(id).getData();
  const text = nameOf({ id, data });
  draft.set({ id, data, text, saved: text, wasTypedIn: false });
}

/** Puts the text in the tree, in a new node if its own has gone. The draft stays open. */
export function saveDraft(): void {
  const current = draft.get();
  // Someone else may have renamed or deleted the node, which an untouched draft must not undo.
  if (!current || current.text === current.saved) return;
  const { text } = current;
  let { id } = current;
  beginAction();
  if (tree.hasNode(id)) {
    tree.node(id).updateData((data) => withName(data, text));
  } else {
    // The old ID stays free, so that whoever deleted the node can undo that.
    id = crypto.randomUUID();
    tree.root().createChild(id, { data: withName(current.data, text) });
  }
  draft.set({ ...current, id, saved: text });
}

export function finishDraft(): void {
  saveDraft();
  discardDraft();
}

export function discardDraft(): void {
  draft.set(undefined);
}

/**
 * Runs one of this window's actions on a tree that has what was typed. Typing can go on afterwards,
 * unless the action deleted the node.
 */
export function withDraftSaved<T>(action: () => T): T {
  saveDraft();
  const result = action();
  const current = draft.get();
  if (current) {
    const { id, text } = current;
    if (!tree.hasNode(id)) discardDraft();
    else if (nameOf({ id, data: tree.node(id).getData() }) !== text) beginDraft(id);
  }
  return result;
}
