import { TreeError, type TreeNode } from "@copse/core";
import type { NodeLiteral } from "../any-structure/unfold";
import { randomId } from "../parts/random-id";
import { type Scope, topOf } from "../parts/scope";
import { type LabelOptions, labelOf } from "./label";
import { childByLabel } from "./label-index";
import { labelsIn, type Path } from "./path";

/** Options of {@link createPath}. */
export interface CreatePathOptions<T = unknown> extends LabelOptions<T> {
  /** Describes a missing node. By default its ID is random and its data is `{ name: label }`. */
  readonly create?: (label: string, isLast: boolean) => Omit<NodeLiteral<T>, "children">;
}

/**
 * The node at a path, created if it is missing, along with any missing ancestors, as one
 * transaction. O(1) a step, amortised, however many siblings there are.
 *
 * @throws `TreeError` `invalid_argument` if a new node doesn't have the label it was made for.
 */
export function createPath<T>(
  top: Scope<T>,
  path: Path,
  { label = labelOf, create = (name) => ({ data: { name } as T }) }: CreatePathOptions<T> = {},
): TreeNode<T> {
  const labels = labelsIn(path);
  const add = (parent: TreeNode<T>, wanted: string, isLast: boolean): TreeNode<T> => {
    const { id = randomId(), data } = create(wanted, isLast);
    const node = parent.createChild(id, { data });
    if (label(node) === wanted) return node;
    throw new TreeError(
      "invalid_argument",
      `The node made for ${JSON.stringify(wanted)} has the label ${JSON.stringify(label(node))}. ` +
        "Pass a create function that suits the label function.",
    );
  };
  const step = (parent: TreeNode<T>, wanted: string, at: number) =>
    childByLabel(parent, wanted, label) ?? add(parent, wanted, at === labels.length - 1);
  const start = topOf(top);
  return start.tree().transaction(() => labels.reduce(step, start));
}
