// Ordinary strict TypeScript, which must need no cast and no `!`.
import { duplicate, find, sortChildren } from "@copse/algorithms";
import { createHistory, Tree, TreeError, type TreeNode, watchData } from "@copse/core";
import { diff, parse, stringify } from "@copse/json";

interface Task {
  title: string;
  done: boolean;
  tags: string[];
}

const tree = new Tree<Task>({ freeze: true });
const history = createHistory(tree, { annotate: ({ changes }) => changes.length });
const selected = new Set<string>();

export function add(parent: string | null, id: string, title: string): string {
  const under = parent === null ? tree.root() : tree.node(parent);
  return under.createChild(id, { data: { title, done: false, tags: [] } }).stringId();
}

export function toggle(task: TreeNode<Task>): void {
  task.setData({ ...task.data(), done: !task.data().done });
}

export function tag(task: TreeNode<Task>, name: string): void {
  task.setData({ ...task.data(), tags: [...task.data().tags, name] });
}

export function toRow(task: TreeNode<Task>): { id: string; parent: string | null; title: string } {
  return { id: task.stringId(), parent: task.parentId(), title: task.data().title };
}

export function link(task: TreeNode<Task>): string {
  return `/tasks/${encodeURIComponent(task.stringId())}?in=${task.parentId() ?? "top"}`;
}

export function breadcrumbs(task: TreeNode<Task>): string[] {
  const above = task.ancestors().filter((node) => !node.isRoot());
  return above.reverse().map((node) => node.data().title);
}

export function copyFirstOpen(): void {
  const open = find(tree, (node) => !node.isRoot() && !node.data().done);
  if (open) selected.add(duplicate(open).stringId());
}

export function load(text: string): string {
  try {
    tree.apply(diff(tree, parse<Task>(text)));
    return stringify(tree);
  } catch (error) {
    if (error instanceof TreeError) return error.problems.map(({ path }) => path).join();
    throw error;
  }
}

const tasks = tree.root().descendants();
export const titles: Record<string, string> = {};
for (const task of tasks) titles[task.stringId()] = task.data().title.toUpperCase();
export const byId = new Map<string, TreeNode<Task>>(tasks.map((task) => [task.stringId(), task]));
export const undoSize: number = history.undoValue() ?? 0;

sortChildren(tree.root(), (a, b) => a.data().title.localeCompare(b.data().title));
watchData(tree, "inbox").subscribe((task) => selected.add(task?.title ?? ""));
tree.moveToGap(selected, null, 0);
