import type { Tree } from "../../api/tree";
import { callEach, throwFirst } from "../../values/call-each";
import { type NodeId, ROOT } from "../../values/ids";
import type { Change } from "../../values/ops";
import { touchedBy, touchedSubtrees } from "../../values/touched";

/** The part of a node that a watch reads. */
export type Aspect = "data" | "children" | "subtree";

/**
 * One listener on a tree, which wakes only the watches that an event concerns. It goes by ID, so a
 * watch can wait for a node that isn't there yet.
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
    this.#stop ??= this.#tree.onChange(({ changes }) =>
      throwFirst(callEach(this.#concerned(changes))),
    );
    return () => {
      if (group.delete(wake) && group.size === 0) groups.delete(id);
      if (Object.values(this.#groups).some(({ size }) => size > 0)) return;
      this.#stop?.();
      this.#stop = undefined;
    };
  }

  *#concerned(changes: readonly Change<T>[]): Iterable<() => void> {
    const { data, children, subtree } = this.#groups;
    const touched = touchedBy(changes);
    const parentOf = (id: NodeId) => this.#tree.getNode(id)?.parent()?.id() ?? ROOT;
    const subtrees = subtree.size > 0 ? touchedSubtrees(touched, parentOf) : [];
    for (const id of touched.nodes) yield* data.get(id) ?? [];
    for (const id of touched.parents) yield* children.get(id) ?? [];
    for (const id of subtrees) yield* subtree.get(id) ?? [];
  }
}

const byTree = /* @__PURE__ */ new WeakMap<object, Pick<Watchers<unknown>, "add">>();

/** Calls `wake` after each event that may have altered an aspect of a node, until unsubscribed. */
export function onTouch<T>(
  tree: Tree<T>,
  aspect: Aspect,
  id: NodeId,
  wake: () => void,
): () => void {
  const watchers = byTree.get(tree) ?? new Watchers(tree);
  byTree.set(tree, watchers);
  return watchers.add(aspect, id, wake);
}
