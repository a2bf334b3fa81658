// Trees as sets of label paths. Where siblings share a label, the first in one tree matches the
// first in the other, the second the second, and so on.
import { type Data, type DataInput, type Tree, TreeError, type TreeNode } from "@copse/core";
import { filter } from "./filter";
import { type LabelOptions, labelOf } from "./label";

/** Options of {@link merge}. */
export interface MergeOptions<T = unknown> extends LabelOptions<T> {
  /** The data of a node that both trees have. That of the first tree unless given. */
  readonly combine?: (a: Data<T>, b: Data<T>) => DataInput<T>;
}

/** Whether each node of `b` has its own match in `a` by label path. Siblings that share a label
 * are matched in their order; otherwise order doesn't count. O(n). */
export function includes<T>(a: Tree<T>, b: Tree<T>, options?: LabelOptions<T>): boolean {
  return match(b, a, options).size === b.size();
}

/** A new tree of the nodes of `a` whose label paths `b` lacks, and their ancestors. O(n). */
export function subtract<T>(a: Tree<T>, b: Tree<T>, options?: LabelOptions<T>): Tree<T> {
  const matches = match(a, b, options);
  return filter(a, (node) => !matches.has(node));
}

/**
 * A new tree with the label paths of both. What only `b` has goes after its siblings from `a`.
 * If its ID `x` is taken it becomes `x~2`, and a label that came from the ID moves to `data.name`.
 * O(n).
 *
 * @throws `TreeError` `duplicate_id` if a node can't keep its label under a new ID.
 */
export function merge<T>(a: Tree<T>, b: Tree<T>, options: MergeOptions<T> = {}): Tree<T> {
  const { label = labelOf, combine } = options;
  const merged = a.clone();
  const places = match(b, merged, options);
  for (const node of b.root().descendants()) {
    const place = places.get(node);
    if (place && combine) place.updateData((data) => combine(data, node.getData()));
    if (place) continue;

    const own = node.id() as string;
    let id = own;
    for (let copy = 2; merged.hasNode(id) || (id !== own && b.hasNode(id)); copy++) {
      id = `${own}~${copy}`;
    }
    const parent = places.get(node.parent() as TreeNode<T>) as TreeNode<T>;
    const added = parent.createChild(id, { data: node.getData() });
    if (id !== own) keepLabel(added, node, label);
    places.set(node, added);
  }
  return merged;
}

function keepLabel<T>(copy: TreeNode<T>, node: TreeNode<T>, label: typeof labelOf<T>): void {
  const [name, data] = [label(node), node.getData()];
  const hasRoom = typeof data === "object" && !Array.isArray(data) && !(data && "name" in data);
  if (label(copy) !== name && hasRoom) copy.setData({ ...data, name } as T);
  if (label(copy) === name) return;
  throw new TreeError(
    "duplicate_id",
    `Cannot merge ${JSON.stringify(node.id())}: the first tree has that ID on another path, ` +
      "and under a new ID it would lose its label. Give it a name first.",
  );
}

/** For each node of `from` whose label path `to` has, that node of `to`. */
function match<T>(
  from: Tree<T>,
  to: Tree<T>,
  { label = labelOf }: LabelOptions<T> = {},
): Map<TreeNode<T>, TreeNode<T>> {
  const matches = new Map([[from.root(), to.root()]]);
  // A map's iterator also visits what is added on the way.
  for (const [parent, other] of matches) {
    const waiting = new Map<string, TreeNode<T>[]>();
    for (const node of other.children().reverse()) {
      const key = label(node);
      if (!waiting.get(key)?.push(node)) waiting.set(key, [node]);
    }
    for (const node of parent.children()) {
      const partner = waiting.get(label(node))?.pop();
      if (partner) matches.set(node, partner);
    }
  }
  return matches;
}
