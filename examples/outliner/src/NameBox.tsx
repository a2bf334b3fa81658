import { type FocusEvent, type KeyboardEvent, useEffect, useRef } from "react";
import { flushSync } from "react-dom";
import { type Draft, discardDraft, draft, finishDraft, saveDraft } from "./draft";
import { toRowId } from "./items";
import { tree } from "./store";
import type { View } from "./undo";

interface Props {
  readonly view: View;
  readonly current: Draft;
}

/**
 * The box in which a name is typed. It lies over its row and not in it, because the list unmounts
 * rows that are out of view, and the text, the caret and the keyboard's focus would go with them.
 */
export function NameBox({ view, current }: Props) {
  const input = useRef<HTMLInputElement>(null);
  const node = tree.getNode(current.id);
  const row = view.get(toRowId(current.id));
  const rowId = row?.id;
  // Without a row it waits below the last one, where saving would add a node.
  const top = view.rowTopPosition(row?.rowIndex ?? view.visibleNodes.length);
  const left = (row?.level ?? 0) * view.indent;

  useEffect(() => {
    // Someone else may move the node under a closed branch.
    if (!node || row) return;
    for (const above of node.ancestors()) {
      if (!above.isRoot()) view.open(toRowId(above.stringId()));
    }
  });
  useEffect(() => {
    if (rowId) view.select(rowId);
    // While the view believes that it has the focus, each row that it draws anew may take it.
    view.onBlur();
    input.current?.focus();
  }, [view, rowId]);
  useEffect(() => {
    if (!current.wasTypedIn) input.current?.select();
  }, [current]);
  useEffect(() => {
    // The list follows the box when its row moves.
    input.current?.parentElement?.scrollIntoView({ block: "nearest" });
  }, [top]);
  useEffect(() => {
    addEventListener("mousedown", keepFocusOnScroll);
    return () => removeEventListener("mousedown", keepFocusOnScroll);
  }, []);

  const onKeyDown = ({ key, nativeEvent }: KeyboardEvent) => {
    if (nativeEvent.isComposing || (key !== "Enter" && key !== "Escape")) return;
    if (key === "Enter") flushSync(saveDraft);
    discardDraft();
    view.onFocus();
    view.scrollTo(view.focusedNode);
  };
  const onBlur = ({ target }: FocusEvent) => {
    // When it is the window that loses the focus, the box gets it back on return.
    if (document.activeElement === target) saveDraft();
    else finishDraft();
  };

  return (
    <div className="name-box" style={{ top, left, height: view.rowHeight }}>
      <input
        ref={input}
        aria-label="Name"
        value={current.text}
        onChange={({ target }) => draft.set({ ...current, text: target.value, wasTypedIn: true })}
        onKeyDown={onKeyDown}
        // The view would pass the focus on to a row.
        onFocus={(event) => event.stopPropagation()}
        onBlur={onBlur}
      />
      {!node && <span role="status">Deleted elsewhere. A new name adds it back here.</span>}
    </div>
  );
}

/** A press on the scrollbar of a list would take the focus. Elsewhere in it, a press hits a row. */
function keepFocusOnScroll(event: MouseEvent): void {
  const target = event.target as Element;
  const scrolls =
    target.scrollHeight > target.clientHeight || target.scrollWidth > target.clientWidth;
  if (scrolls && getComputedStyle(target).overflow === "auto") event.preventDefault();
}
