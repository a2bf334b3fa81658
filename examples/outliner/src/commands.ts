// What the toolbar and the keyboard can do.
import type { DeleteStrategy, TreeNode } from "@copse/core";
import { flushSync } from "react-dom";
import { beginDraft, draft } from "./draft";
import { fromRowId, toRowId } from "./items";
import { tree } from "./store";
import { select, travel, type View } from "./undo";

export interface Command {
  readonly label: string;
  /** As `shortcutOf` writes them. */
  readonly keys: readonly string[];
  readonly run: (view: View) => unknown;
  /** Whether quick repeats of it are one step to undo. */
  readonly bursts?: boolean;
}

export const COMMANDS: readonly (readonly Command[])[] = [
  [
    { label: "Add", keys: ["A"], run: (view) => add(view, false) },
    { label: "Add child", keys: ["Shift+A"], run: (view) => add(view, true) },
    { label: "Rename", keys: ["Enter"], run: rename },
  ],
  [
    {
      label: "Up",
      keys: ["Alt+↑"],
      run: move((first) => [first.parent(), first.index() - 1]),
      bursts: true,
    },
    {
      label: "Down",
      keys: ["Alt+↓"],
      run: move((_, last) => [last.parent(), last.index() + 2]),
      bursts: true,
    },
    { label: "Outdent", keys: ["Alt+←"], run: move((first) => after(first.parent())) },
    { label: "Indent", keys: ["Alt+→"], run: move((first) => inside(first.previousSibling())) },
  ],
  [
    { label: "Delete", keys: ["Del"], run: remove("refuse") },
    { label: "Delete subtree", keys: ["Shift+Del"], run: remove("cascade") },
    { label: "Delete, keep children", keys: ["Alt+Del"], run: remove("reattach") },
  ],
  [
    { label: "Undo", keys: ["Ctrl+Z"], run: (view) => takeBack(view, "undo") },
    { label: "Redo", keys: ["Ctrl+Shift+Z", "Ctrl+Y"], run: (view) => takeBack(view, "redo") },
  ],
];

const KEY_NAMES: Record<string, string> = {
  ArrowUp: "↑",
  ArrowDown: "↓",
  ArrowLeft: "←",
  ArrowRight: "→",
  Backspace: "Del",
  Delete: "Del",
};

export function shortcutOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  const parts = [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && "Shift", name];
  return parts.filter(Boolean).join("+");
}

/** The selected nodes that can be seen, from top to bottom. */
function selection(view: View): TreeNode[] {
  const rows = view.selectedNodes.sort((a, b) => (a.rowIndex ?? 0) - (b.rowIndex ?? 0));
  return rows.map(({ id }) => tree.node(fromRowId(id)));
}

/** A gap among a parent's children, if there is such a parent. */
type Gap = [parent: TreeNode | undefined, gap: number];

const after = (node?: TreeNode): Gap => [node?.parent(), (node?.index() ?? 0) + 1];
const inside = (node?: TreeNode): Gap => [node, node?.childCount() ?? 0];

function add(view: View, asChild: boolean): void {
  const node = selection(view).at(-1);
  const [parent = tree.root(), index] =
    node && !asChild ? after(node) : inside(node ?? tree.root());
  const id = crypto.randomUUID();
  parent.createChild(id, { index, data: { name: "Untitled" } });
  reveal(view, parent);
  beginDraft(id);
}

function rename({ focusedNode }: View): void {
  if (focusedNode && !draft.get()) beginDraft(fromRowId(focusedNode.id));
}

function move(target: (first: TreeNode, last: TreeNode) => Gap): Command["run"] {
  return (view) => {
    const nodes = selection(view);
    const [first] = nodes;
    const last = nodes.findLast((node) => node.parent() === first?.parent());
    const [parent, gap = 0] = first && last ? target(first, last) : [];
    if (!parent) return;
    tree.moveToGap(nodes, parent, gap);
    reveal(view, parent);
  };
}

function remove(strategy: DeleteStrategy): Command["run"] {
  return (view) => {
    const nodes = selection(view);
    if (!nodes[0]) return;
    const row = view.indexOf(toRowId(nodes[0].stringId())) ?? 0;
    // From the bottom up, so that a selected child goes before its selected parent.
    const edit = () => nodes.reverse().map((node) => node.delete(strategy, { inPlace: true }));
    flushSync(() => tree.transaction(edit));
    view.select(view.at(row) ?? view.lastNode);
  };
}

function takeBack(view: View, direction: "undo" | "redo"): void {
  const row = view.focusedNode?.rowIndex ?? 0;
  const selected = travel(direction);
  // While a name is being typed, its row stays selected.
  if (draft.get()) return;
  select(view, selected);
  if (!view.selectedNodes.length) view.select(view.at(row) ?? view.lastNode);
}

function reveal(view: View, parent: TreeNode): void {
  if (!parent.isRoot()) view.open(toRowId(parent.stringId()));
}
