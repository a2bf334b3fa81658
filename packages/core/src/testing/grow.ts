import { recordsOf } from "../../../../testing/outline";
import { Tree } from "../index";

/** Builds a tree from an outline such as `a(b c) d`, on core's source and by its edits. */
export function grow(text) {
  const tree = new Tree();
  tree.apply(recordsOf(text).map((record) => ({ op: "create", ...record })));
  return tree;
}
