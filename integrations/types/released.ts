// Programs that compiled against 0.1.0, and must go on compiling.
import {
  createHistory,
  type History,
  type HistoryOptions,
  type RecordInput,
  Tree,
  type TreeNode,
} from "@copse/core";
import { fromJSON } from "@copse/json";
import { useHistory } from "@copse/react";

interface Item {
  name: string;
}

declare const tree: Tree<Item>;
declare const lists: RecordInput<Item>[][];
declare const documents: unknown[];

let node = tree.node("a");
// biome-ignore lint/style/noNonNullAssertion: released programs do this.
node = node.parent()!;
node = tree.root();
node.setData(null);

export const loaded: Tree<Item>[] = lists.map(Tree.from);
export const read: Tree[] = documents.map(fromJSON);
export const widened: [Tree, TreeNode] = [tree, node];

export class Outline extends Tree<Item> {
  #title = "";
  label(id: string): string {
    return this.node(id).getData()?.name ?? this.#title;
  }
}
export const outline: Tree<Item> = new Outline();

const stub: History = {
  undo: () => false,
  redo: () => false,
  canUndo: () => false,
  canRedo: () => false,
  onChange: () => () => {},
  clear() {},
  dispose() {},
};
export const useStub = () => useHistory(stub);

const options: HistoryOptions<Item> = { limit: 10, track: ({ origin }) => origin !== "server" };
export const histories: History[] = [createHistory<Item>(tree), createHistory(tree, options)];

// @ts-expect-error A node is not a tree.
createHistory(node);
// @ts-expect-error The type of the data still counts.
export const mistyped: Tree<number> = tree;
