import { type Data, type DataInput, type Tree, TreeError, type TreeNode } from "@copse/core";
import { type Label, type LabelOptions, labelOf } from "./label";
import { matchLabels } from "./match-labels";

/** Options of {@link merge}. */
export interface MergeOptions<T = unknown> extends LabelOptions<T> {
  /** The data of a node that both trees have. That of the first tree unless given. */
  readonly combine?: (a: Data<T>, b: Data<T>) => DataInput<T>;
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
  const places = matchLabels(b, merged, options);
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

function keepLabel<T>(copy: TreeNode<T>, node: TreeNode<T>, label: Label<T>): void {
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
