import { netTransaction, type Tree, type TreeNode } from "@copse/core";
import type { LoroEvent, LoroTree, LoroTreeNode, TreeDiffItem, TreeID } from "loro-crdt";
import type { Names } from "./names";
import { holdsData, readData, readId } from "./stored-node";

/** Repeats Loro's events in the tree, which must be as Loro was just before them. */
export class Pull<T> {
  readonly #tree: Tree<T>;
  readonly #loro: LoroTree;
  readonly #names: Names;
  /** Their ID and data were read along with their creation. */
  readonly #created = new Set<TreeID>();

  constructor(tree: Tree<T>, loro: LoroTree, names: Names) {
    this.#tree = tree;
    this.#loro = loro;
    this.#names = names;
  }

  /**
   * To merge, Loro takes back recent edits and makes them again. Listeners must not hear of a user's
   * new node being deleted and recreated, so they get only the net change.
   */
  run(events: readonly LoroEvent[]): void {
    netTransaction(this.#tree, () => {
      for (const { diff, path } of events) {
        if (diff.type === "tree" && path.length === 1)
          for (const item of diff.diff) this.#edit(item);
      }
      for (const event of events) this.#reread(event);
    });
  }

  /** Follows an edit to a node's map, or to a container in it. */
  #reread({ diff, path }: LoroEvent): void {
    const [, key, container] = path as [string, TreeID?, string?];
    if (!key || this.#created.has(key) || this.#names.idOf(key) === undefined) return;
    const isOwnMap = container === undefined && diff.type === "map";
    const entries = isOwnMap ? Object.keys(diff.updated) : [container ?? ""];
    if (entries.includes("id")) this.#reclaim(key);
    if (entries.some(holdsData)) this.#node(key).setData(readData<T>(this.#stored(key)));
  }

  #edit(item: TreeDiffItem): void {
    const key = item.target;
    if (item.action === "create") this.#create(key, item.parent, item.index);
    else if (item.action === "move") this.#node(key).moveTo(this.#node(item.parent), item.index);
    else this.#delete(key);
  }

  #create(key: TreeID, parent: TreeID | undefined, index: number): void {
    const stored = this.#stored(key);
    const claim = readId(stored);
    this.#names.claim(key, claim);
    this.#settle(claim);
    this.#node(parent).createChild(this.#names.assign(key), { index, data: readData<T>(stored) });
    this.#created.add(key);
  }

  #delete(top: TreeID): void {
    const node = this.#node(top);
    const ids = Array.from(node, (below) => below.stringId());
    node.delete("cascade");
    for (const id of ids) this.#names.forget(this.#names.keyOf(id) as TreeID);
    for (const id of ids) this.#settle(id);
  }

  #reclaim(key: TreeID): void {
    const [before, after] = [this.#names.claimOf(key) as string, readId(this.#stored(key))];
    this.#names.claim(key, after);
    this.#settle(after, key);
    this.#rename(key);
    this.#settle(before);
  }

  /** Renames the nodes that a change in who claims `id` concerns. */
  #settle(id: string, except?: TreeID): void {
    for (const key of this.#names.rivals(id)) if (key !== except) this.#rename(key);
  }

  /** An ID is for life, so a new node takes the old one's place, data and children. */
  #rename(key: TreeID): void {
    if (this.#names.due(key) === this.#names.idOf(key)) return;
    const old = this.#node(key);
    const place = { index: old.index(), data: old.getData() };
    const heir = (old.parent() as TreeNode<T>).createChild(this.#names.assign(key), place);
    for (const child of old.children()) child.moveTo(heir);
    old.delete();
  }

  #node(key: TreeID | undefined): TreeNode<T> {
    return key ? this.#tree.node(this.#names.idOf(key) as string) : this.#tree.root();
  }

  #stored(key: TreeID): LoroTreeNode {
    return this.#loro.getNodeByID(key) as LoroTreeNode;
  }
}
