import { type Change, type Tree, TreeError } from "@copse/core";
import { diff } from "@copse/json";
import type { LoroDoc } from "loro-crdt";
import { Binding, isReadOnly, READ_ONLY } from "./binding";
import { readLoro } from "./read-loro";

/** Options of {@link bindLoro}. */
export interface BindOptions {
  /** Which of the document's trees to use. `"copse"` unless given. */
  readonly name?: string;
  /**
   * Gets what the tree's listeners throw on hearing of an import, and a merge that its schema
   * refuses. Loro can't hand those to the caller of `import`: without this they go unhandled.
   */
  readonly onError?: (error: unknown) => void;
}

const bound = new WeakSet<object>();

/**
 * Keeps a tree and a Loro document in step, both ways. Each event becomes one commit. Each import
 * becomes one event, with `doc` as its `origin`, that no rule can refuse.
 *
 * Binding fills whichever side is empty, in O(n). After that an edit costs what its size does.
 *
 * @example
 * const unbind = bindLoro(tree, doc);
 * const history = createHistory(tree, { track: ({ origin }) => origin !== doc });
 * @returns The function that unbinds.
 * @throws `TreeError` `conflict` if both sides have nodes and they differ; `invalid_operation` if
 * the tree is bound already, or in a transaction or listener. Nothing has then changed.
 */
export function bindLoro<T>(
  tree: Tree<T>,
  doc: LoroDoc,
  { name = "copse", onError = rethrow }: BindOptions = {},
): () => void {
  if (typeof doc?.getTree !== "function") {
    throw new TreeError("invalid_argument", "Expected a LoroDoc to bind the tree to.");
  }
  if (typeof onError !== "function") {
    throw new TreeError("invalid_argument", "Expected a function as onError.");
  }
  if (bound.has(tree)) refuse("The tree is bound already. Unbind it first.");
  if (!tree.isSettled()) refuse("Cannot bind in a transaction or listener. Bind after it ends.");

  doc.commit();
  const loro = doc.getTree(name);
  const stored = readLoro<T>(loro);
  const [here, there] = [tree.size() - 1, stored.tree.size() - 1];
  if (here && there && diff(tree, stored.tree).length) {
    throw new TreeError(
      "conflict",
      `Cannot bind: the tree (${here} nodes) and the document (${there}) differ. ` +
        "Bind an empty tree, then apply to it what you want to keep.",
    );
  }
  if (here && !there && isReadOnly(doc)) refuse(READ_ONLY);

  // Without jitter, concurrent siblings tie, and to insert between them Loro moves one: a move that
  // would undo someone's concurrent delete of it.
  loro.enableFractionalIndex(3);
  const binding = new Binding(tree, doc, loro, stored.names, onError);
  let active = true;
  const unbind = () => {
    if (!active) return;
    active = false;
    binding.stop();
    bound.delete(tree);
  };
  bound.add(tree);
  try {
    binding.start(there ? [] : creations(tree));
    if (there && !here) binding.merge(() => tree.apply(creations(stored.tree)));
  } catch (error) {
    // A listener threw or the schema refused, and the caller gets no function to unbind with.
    unbind();
    throw error;
  }
  return unbind;
}

function creations<T>(tree: Tree<T>): Change<T>[] {
  return tree.records().map((record) => ({ op: "create", ...record }));
}

function rethrow(error: unknown): never {
  throw error;
}

function refuse(message: string): never {
  throw new TreeError("invalid_operation", message);
}
