import type { Editor } from "../edits/editor";
import type { Slot } from "../shape/slot";
import type { Store } from "../shape/store";
import type { Tree } from "./tree";
import { TreeNode } from "./tree-node";

/**
 * What the nodes of one tree share, and what makes them. Its editor is private, so that deep
 * equality, on reaching it from a node, finds the tree and none of its workings.
 */
export class Owner<T> {
  readonly tree: Tree<T>;
  readonly #editor: Editor<T>;

  constructor(tree: Tree<T>, editor: Editor<T>) {
    this.tree = tree;
    this.#editor = editor;
  }

  get editor(): Editor<T> {
    return this.#editor;
  }

  get store(): Store<T> {
    return this.#editor.store;
  }

  /** The one object for the node in `slot`, made on first use. */
  node(slot: Slot): TreeNode<T> {
    const { store } = this;
    store.handles[slot] ??= new TreeNode(this, store.jsonId(slot), slot);
    return store.handles[slot] as TreeNode<T>;
  }
}
