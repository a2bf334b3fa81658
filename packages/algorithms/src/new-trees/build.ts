import { Tree } from "@copse/core";
import type { IdOptions } from "../any-structure/unfold";
import { recordsOf, type Scion } from "../parts/scion";

/**
 * A new tree with a copy of `scion` at its top level. O(n).
 *
 * @example
 * build([{ id: "inbox", children: [{ data: { name: "Call back" } }] }]);
 * build(tree.node("inbox")); // that subtree, on its own
 * @throws `TreeError` `invalid_document` for a repeated ID; `invalid_data`.
 */
export function build<T = unknown>(scion: Scion<T>, options?: IdOptions): Tree<T> {
  return Tree.from(recordsOf(scion, null, options));
}
