import { Tree } from "@copse/core";
import type { ReadOptions } from "../format";

/** Gathers the nodes of a format that has no IDs, and numbers them from 1 as they come. */
export class Outline {
  readonly #records: { id: string; parent: string | null; data: object }[] = [];
  /** The nodes that a more indented line could belong to, outermost first. */
  readonly #open: { id: string; column: number }[] = [];

  /** Adds a last child, and returns its ID. `data` may still be filled in until `tree` is called. */
  add(parent: string | null, data: object): string {
    const id = `${this.#records.length + 1}`;
    this.#records.push({ id, parent, data });
    return id;
  }

  /** Adds a node under the last one that starts further left. Says if it lines up with a sibling. */
  addAt(column: number, data: object): boolean {
    let sibling: { column: number } | undefined;
    while ((this.#open.at(-1)?.column ?? -Infinity) >= column) sibling = this.#open.pop();
    this.#open.push({ id: this.add(this.#open.at(-1)?.id ?? null, data), column });
    return !sibling || sibling.column === column;
  }

  tree({ onImpliedIds }: ReadOptions): Tree {
    onImpliedIds?.();
    return Tree.from<unknown>(this.#records);
  }
}

/** Whether a tree's IDs are those that an `Outline` gives, and so say nothing of their own. */
export function isNumbered(tree: Tree): boolean {
  let number = 0;
  for (const node of tree) if (!node.isRoot() && node.id() !== `${++number}`) return false;
  return true;
}
