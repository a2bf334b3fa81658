import type { Change, Tree, TreeNode } from "@copse/core";
import type { Label } from "./label";

/** Up to this many children, reading them all costs less than keeping an index. */
const FEW = 32;

const indexes = new WeakMap<object, unknown>();

/** The first child with a label. O(1), amortised, while a tree's look-ups use one label function. */
export function childByLabel<T>(
  parent: TreeNode<T>,
  wanted: string,
  label: Label<T>,
): TreeNode<T> | undefined {
  if (parent.childCount() <= FEW) return parent.children().find((node) => label(node) === wanted);
  const tree = parent.tree();
  if (!indexes.has(tree)) indexes.set(tree, new LabelIndex(tree, label));
  return (indexes.get(tree) as LabelIndex<T>).find(tree.node(parent.id()), wanted, label);
}

/**
 * The children of a tree's wide parents, by label. An edit only ever adds an entry; one that has
 * stopped being true is dropped when a look-up meets it.
 */
class LabelIndex<T> {
  readonly #tree: Tree<T>;
  #label: Label<T>;
  #parents = new WeakMap<TreeNode<T>, Map<string, Set<string>>>();
  /** The IDs that were edited since the last look-up. */
  readonly #edited = new Set<string>();
  /** How many changes were pending at the last look-up, and the last of them. */
  #seen: { count: number; last?: Change<T>; isCommitted?: boolean } = { count: 0 };
  #lastHeard: Change<T> | undefined;

  constructor(tree: Tree<T>, label: Label<T>) {
    this.#tree = tree;
    this.#label = label;
    tree.onChange(({ changes }) => {
      this.#seen.isCommitted ||= changes.includes(this.#seen.last as Change<T>);
      this.#lastHeard = changes.at(-1);
      this.#note(changes);
    });
  }

  find(parent: TreeNode<T>, wanted: string, label: Label<T>): TreeNode<T> | undefined {
    this.#catchUp(label);
    if (!this.#parents.has(parent)) {
      this.#parents.set(parent, new Map());
      for (const child of parent.children()) this.#add(child);
    }
    const ids = this.#parents.get(parent)?.get(wanted);
    // Among many of one label, the first is soon met, where ranking them all would take long.
    if (ids && ids.size > FEW) {
      let child = parent.childAt(0);
      while (child && label(child) !== wanted) child = child.nextSibling();
      if (child) return child;
    }
    let first: TreeNode<T> | undefined;
    for (const id of ids ?? []) {
      const node = this.#tree.getNode(id);
      if (node?.parent() !== parent || label(node) !== wanted) ids?.delete(id);
      else if (!first || node.index() < first.index()) first = node;
    }
    return first;
  }

  #catchUp(label: Label<T>): void {
    if (label !== this.#label) this.#forget();
    this.#label = label;
    this.#notePending();
    for (const id of this.#edited) this.#add(this.#tree.getNode(id));
    this.#edited.clear();
  }

  /** Notes the changes whose events have yet to come, and starts afresh if any were rolled back. */
  #notePending(): void {
    const { count, last, isCommitted } = this.#seen;
    const isPending = last && this.#tree.pendingChanges(count - 1)[0] === last;
    if (last && !isPending && !isCommitted) this.#forget();

    const start = isPending ? count : 0;
    const unseen = this.#tree.pendingChanges(start);
    if (isPending && !unseen.length) return;
    this.#note(unseen);
    const latest = unseen.at(-1);
    this.#seen = {
      count: start + unseen.length,
      last: latest,
      isCommitted: latest === this.#lastHeard,
    };
  }

  #note(changes: readonly Change<T>[]): void {
    for (const { id } of changes) this.#edited.add(id);
    // With no look-ups, the set would hold every ID that the tree has ever had.
    if (this.#edited.size > 2 * this.#tree.size()) this.#forget();
  }

  #add(node: TreeNode<T> | undefined): void {
    const byLabel = node && this.#parents.get(node.parent() as TreeNode<T>);
    if (!byLabel) return;
    const label = this.#label(node);
    byLabel.set(label, (byLabel.get(label) ?? new Set<string>()).add(node.id() as string));
  }

  #forget(): void {
    this.#parents = new WeakMap();
    this.#edited.clear();
  }
}
