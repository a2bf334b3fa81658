import {
  type AnchoredChange,
  type ErrorCode,
  type FieldVersions,
  land,
  type NodeRecord,
  Tree,
  TreeError,
  type TreeNode,
} from "@copse/core";
import { diff } from "@copse/json";

/** Where two edited copies disagree. A value that is `undefined` is absent on that side. */
export interface Conflict {
  /** `conflict` where both changed one thing; else the code of the edit that was refused. */
  readonly code: ErrorCode;
  /** What happened, and what was kept. */
  readonly message: string;
  /** The node. */
  readonly id: string;
  /** A JSON Pointer into its record, such as `/data/name` or `/parent`. `""` is all of it. */
  readonly path: string;
  /** What was there in the base. */
  readonly base: unknown;
  /** What is there in ours. */
  readonly ours: unknown;
  /** What is there in theirs. */
  readonly theirs: unknown;
}

/** What {@link reconcile} made of two edited copies. */
export interface Reconciled<T = unknown> {
  /** A new tree, with the edits of both. */
  readonly tree: Tree<T>;
  /** Each disagreement, in the order met. */
  readonly conflicts: Conflict[];
}

/**
 * Merges two edited copies of `base`, by landing what changed in `ours` on a clone of `theirs`, one
 * op at a time. Where both changed one field, or moved one node, ours wins. Nothing that one side
 * added or edited is lost to the other's delete. No tree is changed. O(n log n).
 *
 * @example
 * const { tree, conflicts } = reconcile(parse(base), parse(ours), parse(theirs));
 */
export function reconcile<T>(base: Tree<T>, ours: Tree<T>, theirs: Tree<T>): Reconciled<T> {
  if (![base, ours, theirs].every((tree) => typeof tree?.rehearse === "function")) {
    throw new TreeError("invalid_argument", "Expected three trees: base, ours and theirs.");
  }
  const merge = new Merge(base, ours, theirs);
  const scratch = Tree.from<T>(base.records());
  const changes = withFinalPlaces(
    scratch.rehearse(() => scratch.apply(diff(base, ours))),
    ours,
  );
  for (const change of changes) merge.reviveFor(change);
  for (const change of changes) merge.land(change);
  return { tree: merge.tree, conflicts: merge.conflicts };
}

/**
 * A diff passes through orders that nobody made, and their neighbours mean nothing in another tree.
 * This puts each node after the sibling that it ends up after, or else before the next that stays put.
 */
function withFinalPlaces<T>(changes: AnchoredChange<T>[], ours: Tree<T>): AnchoredChange<T>[] {
  const nextStaying = new Map<string | null, string | null>();
  // A diff places siblings from left to right, so backwards, each one's follower is known.
  const placeOf = (change: AnchoredChange<T>): AnchoredChange<T> => {
    if (change.op === "set" || change.op === "delete") return change;
    const node = ours.node(change.id);
    const next = node.nextSibling()?.stringId() ?? null;
    const before = nextStaying.has(next) ? (nextStaying.get(next) as string | null) : next;
    nextStaying.set(change.id, before);
    const after = node.previousSibling()?.stringId() ?? null;
    return { ...change, index: node.index(), after, before };
  };
  return changes.toReversed().map(placeOf).reverse();
}

class Merge<T> {
  readonly tree: Tree<T>;
  readonly conflicts: Conflict[] = [];
  readonly #base: Tree<T>;
  readonly #ours: Tree<T>;
  readonly #theirs: Tree<T>;

  constructor(base: Tree<T>, ours: Tree<T>, theirs: Tree<T>) {
    this.#base = base;
    this.#ours = ours;
    this.#theirs = theirs;
    this.tree = theirs.clone();
  }

  /** Brings back, where the base had them, the nodes that they deleted and that `change` needs. */
  reviveFor(change: AnchoredChange<T>): void {
    if (change.op === "delete") return;
    const needed = change.op === "set" ? change.id : change.parent;
    const missing: TreeNode<T>[] = [];
    let node = needed === null ? undefined : this.#base.getNode(needed);
    for (; node && !this.tree.hasNode(node.id()); node = node.parent()) missing.push(node);

    for (const gone of missing.reverse()) {
      const record = gone.toJSON() as NodeRecord<T>;
      const after = gone.previousSibling()?.stringId() ?? null;
      const before = gone.nextSibling()?.stringId() ?? null;
      if (!this.#attempt({ op: "create", ...record, after, before })) return;
      const reason = `They deleted ${quote(record.id)}, which our edits need. Kept it.`;
      this.#report("not_found", record.id, reason);
    }
  }

  land(change: AnchoredChange<T>): void {
    const { op, id } = change;
    const isFirstAlready =
      op === "move" && change.after === null && this.#isFirstUnder(id, change.parent);
    if (isFirstAlready || !this.#attempt(change) || op !== "move") return;
    const [base, ours, theirs] = [change.from.parent, change.parent, this.#parentInTheirs(id)];
    if (theirs === undefined || new Set([base, ours, theirs]).size < 3) return;
    const message = `Both moved ${quote(id)}, to different parents. Kept ours.`;
    this.conflicts.push({ code: "conflict", message, id, path: "/parent", base, ours, theirs });
  }

  /** Says whether the change landed, and lists each conflict that it meets. */
  #attempt(change: AnchoredChange<T>): boolean {
    const { op, id } = change;
    const clashes: FieldVersions[] = [];
    const overwrite = (clash: FieldVersions) => {
      clashes.push(clash);
      return true;
    };
    try {
      land(this.tree, [change], { overwrite });
    } catch (error) {
      if (!(error instanceof TreeError)) throw error;
      this.#report(error.code, id, `Our ${op} of ${quote(id)} was left out. ${error.message}`);
      return false;
    }
    for (const { path: keys, previous: base, wanted: ours, current: theirs } of clashes) {
      const path = ["data", ...keys].map((key) => `/${escapeKey(key)}`).join("");
      const message = `Both changed ${path} of ${quote(id)}. Kept ours.`;
      this.conflicts.push({ code: "conflict", message, id, path, base, ours, theirs });
    }
    return true;
  }

  #report(code: ErrorCode, id: string, message: string): void {
    const sides = [this.#base, this.#ours, this.#theirs];
    const [base, ours, theirs] = sides.map((tree) => tree.getNode(id)?.toJSON());
    this.conflicts.push({ code, message, id, path: "", base, ours, theirs });
  }

  #isFirstUnder(id: string, parent: string | null): boolean {
    const node = this.tree.getNode(id);
    return node?.parentId() === parent && !node.previousSibling();
  }

  #parentInTheirs(id: string): string | null | undefined {
    return this.#theirs.getNode(id)?.parentId();
  }
}

function quote(id: string): string {
  return JSON.stringify(id);
}

function escapeKey(key: string): string {
  return key.replaceAll("~", "~0").replaceAll("/", "~1");
}
