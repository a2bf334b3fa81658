import { type Change, type NodeId, ROOT, type Tree } from "@copse/core";

/** The part of a node that a hook reads. */
export type Aspect = "data" | "children" | "subtree";

/**
 * One listener on a tree, which wakes only the hooks that an event concerns. It goes by ID, so a
 * hook can wait for a node that isn't there yet.
 */
class Watchers<T> {
  readonly #tree: Tree<T>;
  readonly #groups: Record<Aspect, Map<NodeId, Set<() => void>>> = {
    data: new Map(),
    children: new Map(),
    subtree: new Map(),
  };
  #stop: (() => void) | undefined;

  constructor(tree: Tree<T>) {
    this.#tree = tree;
  }

  add(aspect: Aspect, id: NodeId, wake: () => void): () => void {
    const groups = this.#groups[aspect];
    const group = groups.get(id) ?? new Set();
    groups.set(id, group.add(wake));
    this.#stop ??= this.#tree.onChange(({ changes }) => this.#dispatch(changes));
    return () => {
      if (group.delete(wake) && !group.size) groups.delete(id);
      if (Object.values(this.#groups).some(({ size }) => size)) return;
      this.#stop?.();
      this.#stop = undefined;
    };
  }

  #dispatch(changes: readonly Change<T>[]): void {
    const { data, children } = touchedBy(changes);
    this.#wake("data", data);
    this.#wake("children", children);
    if (!this.#groups.subtree.size) return;
    const subtrees = new Set([...data, ...children]);
    // A set's iterator also visits what is added on the way.
    for (const id of subtrees) subtrees.add(this.#tree.getNode(id)?.parent()?.id() ?? ROOT);
    this.#wake("subtree", subtrees);
  }

  #wake(aspect: Aspect, ids: Set<NodeId>): void {
    for (const id of ids) for (const wake of this.#groups[aspect].get(id) ?? []) wake();
  }
}

/** The nodes whose data, and those whose list of children, `changes` may have altered. */
function touchedBy<T>(changes: readonly Change<T>[]): Record<"data" | "children", Set<NodeId>> {
  const data = new Set<NodeId>();
  const children = new Set<NodeId>();
  for (const change of changes) {
    if (change.op === "set") {
      data.add(change.id);
    } else if (change.op === "move") {
      children.add(change.parent ?? ROOT).add(change.from.parent ?? ROOT);
    } else {
      for (const { id, parent } of change.op === "create" ? [change] : change.removed) {
        data.add(id);
        children.add(id).add(parent ?? ROOT);
      }
    }
  }
  return { data, children };
}

const byTree = new WeakMap<object, Pick<Watchers<unknown>, "add">>();

/** Calls `wake` after each event that may have altered an aspect of a node, until unsubscribed. */
export function watch<T>(tree: Tree<T>, aspect: Aspect, id: NodeId, wake: () => void): () => void {
  const watchers = byTree.get(tree) ?? new Watchers(tree);
  byTree.set(tree, watchers);
  return watchers.add(aspect, id, wake);
}
