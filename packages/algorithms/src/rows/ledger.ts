import {
  type Change,
  type Data,
  type RecordInput,
  sameData,
  type Tree,
  type TreeNode,
} from "@copse/core";
import { type Place, positionsFor } from "./positions";

/** A node as a table holds it, and as `Tree.from` reads it. */
export interface Row<T = unknown> {
  /** The node's ID. */
  readonly id: string;
  /** The parent's ID, or `null` at the top level. */
  readonly parent: string | null;
  /** The value for the position column. It orders siblings, and is not the node's `index()`. */
  readonly index: number;
  /** The node's data. */
  readonly data: Data<T>;
}

/** Knows where a table has each row, and which rows the tree has edited since. */
export class Ledger<T> {
  readonly #tree: Tree<T>;
  readonly #places = new Map<string, Place>();
  /** The IDs that were created, moved or deleted. */
  readonly #displaced = new Set<string>();
  /** The IDs that were given data. */
  readonly #rewritten = new Set<string>();

  /** Trusts nothing in `rows` to agree with the tree. */
  constructor(tree: Tree<T>, rows: Iterable<RecordInput<T>>) {
    this.#tree = tree;
    for (const { id, parent, index, data = null } of rows) {
      this.#places.set(id, { parent, index });
      this.#displaced.add(id);
      if (!sameData(data, tree.getNode(id)?.getData())) this.#rewritten.add(id);
    }
    for (const node of tree.root().descendants()) this.#displaced.add(node.stringId());
  }

  note(changes: readonly Change<T>[]): void {
    for (const change of changes) {
      const { op, id } = change;
      if (op === "delete") for (const record of change.removed) this.#displaced.add(record.id);
      if (op === "create" || op === "move") this.#displaced.add(id);
      if (op === "create" || op === "set") this.#rewritten.add(id);
    }
  }

  /** Gives what makes the table equal to the tree, and from then on counts it as written. */
  takeWrites(): { rows: Row<T>[]; deletes: string[] } {
    const rows = this.#inWritingOrder(this.#changedRows());
    const deletes = this.#deletes();
    for (const { id, parent, index } of rows) this.#places.set(id, { parent, index });
    for (const id of deletes) this.#places.delete(id);
    this.#displaced.clear();
    this.#rewritten.clear();
    return { rows, deletes };
  }

  #changedRows(): Map<string, Row<T>> {
    const positions = positionsFor(this.#living(this.#displaced), this.#places);
    const rows = new Map<string, Row<T>>();
    for (const node of new Set([...positions.keys(), ...this.#living(this.#rewritten)])) {
      const id = node.stringId();
      const parent = node.parentId();
      const old = this.#places.get(id);
      const index = positions.get(node) ?? (old?.index as number);
      if (old?.parent === parent && old.index === index && !this.#rewritten.has(id)) continue;
      rows.set(id, { id, parent, index, data: node.getData() as Data<T> });
    }
    return rows;
  }

  /**
   * A foreign key needs a new row before its children. A row that changes parent also waits for all
   * its other ancestors, so that a write that stops half way leaves no cycle.
   */
  #inWritingOrder(rows: ReadonlyMap<string, Row<T>>): Row<T>[] {
    const changesParent = [...rows.values()].some(
      ({ id, parent }) => this.#places.has(id) && this.#places.get(id)?.parent !== parent,
    );
    const ids = ancestorsFirst(rows.keys(), (id) =>
      changesParent || rows.has(id) ? this.#tree.node(id).parentId() : null,
    );
    return ids.flatMap((id) => rows.get(id) ?? []);
  }

  /** Children come before the parents that the table has for them, which the tree may not have had. */
  #deletes(): string[] {
    const isGone = (id: string) => this.#places.has(id) && !this.#tree.hasNode(id);
    const parentOf = (id: string) => (isGone(id) ? (this.#places.get(id) as Place).parent : null);
    return ancestorsFirst(this.#displaced, parentOf).filter(isGone).reverse();
  }

  #living(ids: Iterable<string>): TreeNode<T>[] {
    return [...ids].map((id) => this.#tree.getNode(id)).filter((node) => node !== undefined);
  }
}

/** Lists `ids` and all that `parentOf` leads to, each once, and after its parent. */
function ancestorsFirst(ids: Iterable<string>, parentOf: (id: string) => string | null): string[] {
  const seen = new Set<string>();
  return [...ids].flatMap((start) => {
    const climb: string[] = [];
    for (let id: string | null = start; id !== null && !seen.has(id); id = parentOf(id)) {
      seen.add(id);
      climb.push(id);
    }
    return climb.reverse();
  });
}
