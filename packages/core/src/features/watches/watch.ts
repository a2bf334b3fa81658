import type { Tree } from "../../api/tree";
import type { TreeNode } from "../../api/tree-node";
import { checkFunction } from "../../values/arguments";
import { type NodeId, ROOT } from "../../values/ids";
import { type Aspect, onTouch } from "./watchers";

/** A value that follows a tree. It is a Svelte store, and suits React's `useSyncExternalStore`. */
export interface Watch<V> {
  /** The value now: the very same one until it changes. */
  readonly get: () => V;
  /**
   * Calls `subscriber` with the value at once, and then each time that it changes.
   *
   * @returns The function that unsubscribes.
   */
  readonly subscribe: (subscriber: (value: V) => void) => () => void;
}

/** The node to watch. `null` is the root, and `undefined` is none, as when nothing is selected. */
export type WatchedId = NodeId | null | undefined;

interface Subscription<V> {
  /** The value that the subscriber holds, unless it may have read another with `get`. */
  seen: { readonly value: V } | undefined;
  readonly refresh: () => void;
}

/** Watches what `read` gives for a node, or for `undefined` while the tree lacks it. */
export function watch<T, V>(
  tree: Tree<T>,
  watchedId: WatchedId,
  aspect: Aspect,
  read: (node: TreeNode<T> | undefined) => V,
): Watch<V> {
  const id = watchedId === null ? ROOT : watchedId;
  const current = () => read(id === undefined ? undefined : tree.getNode(id));
  const subscriptions = new Set<Subscription<V>>();

  /** What is read inside a transaction may be rolled back, which sends no event. */
  function recheckLater(subscription: Subscription<V>): void {
    if (tree.isInTransaction()) tree.whenSettled(subscription.refresh);
  }

  return {
    get() {
      const value = current();
      if (!tree.isInTransaction()) return value;
      for (const subscription of subscriptions) {
        if (!subscription.seen || Object.is(subscription.seen.value, value)) continue;
        subscription.seen = undefined;
        recheckLater(subscription);
      }
      return value;
    },

    subscribe(subscriber) {
      checkFunction(subscriber);
      const refresh = () => {
        if (!subscriptions.has(subscription)) return;
        const value = current();
        if (subscription.seen && Object.is(subscription.seen.value, value)) return;
        subscription.seen = { value };
        subscriber(value);
      };
      const subscription: Subscription<V> = { seen: undefined, refresh };
      const stop = id === undefined ? undefined : onTouch(tree, aspect, id, refresh);
      const unsubscribe = () => {
        if (subscriptions.delete(subscription)) stop?.();
      };
      subscriptions.add(subscription);
      recheckLater(subscription);
      try {
        refresh();
      } catch (error) {
        // The caller gets no function to unsubscribe with.
        unsubscribe();
        throw error;
      }
      return unsubscribe;
    },
  };
}
