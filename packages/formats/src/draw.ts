import { labelOf, type Scope } from "@copse/algorithms";
import type { TreeNode } from "@copse/core";
import { checkCount, checkDepth, checkLength } from "./parts/limits";
import { printable } from "./parts/quoting";
import { strokesOf, type Theme, type ThemeName } from "./themes";

/** Options of {@link draw}. */
export interface DrawOptions<T = unknown> {
  /** `"unicode"` unless given. */
  readonly theme?: ThemeName | Theme;
  /** The columns that each level takes, from 2 to 16. 4 unless given. */
  readonly indent?: number;
  /** A node's text, which may have several lines. Control characters in it are shown as escapes. */
  readonly label?: (node: TreeNode<T>) => string;
  /** Decorates each line of a label, as with colour. What it adds is left as it is. */
  readonly style?: (line: string, node: TreeNode<T>) => string;
  /** Leaves out a node and all below it. The top, which is always drawn, has depth 0. */
  readonly skip?: (node: TreeNode<T>, depth: number) => boolean;
  /** The most levels to draw below the top. A node with more below it shows `[+N]` children. */
  readonly maxDepth?: number;
  /** The most children to draw under one node. A last line counts the rest. */
  readonly maxChildren?: number;
}

interface Row<T> {
  /** A node, or a count of those left out. */
  readonly item: TreeNode<T> | number;
  readonly depth: number;
  readonly number: string;
  /** What stands before its first line, and before all else that is below it. */
  readonly lead: string;
  readonly under: string;
}

/**
 * Draws a tree, or a node's subtree, for a terminal. The root is `.`. O(lines × depth).
 *
 * @throws `TreeError` `limit_exceeded` past 1,000 levels; `invalid_argument` for a bad option.
 */
export function draw<T>(scope: Scope<T>, options: DrawOptions<T> = {}): string {
  const { label = labelOf, style = (line) => line, skip = () => false } = options;
  const { maxDepth = Infinity, maxChildren = Infinity } = options;
  checkCount("maxDepth", maxDepth);
  checkCount("maxChildren", maxChildren);
  const {
    branch,
    last,
    rail,
    gap,
    numbered,
    ellipsis = "…",
  } = strokesOf(options.theme, options.indent);

  const top = "id" in scope ? scope : scope.root();
  const stack: Row<T>[] = [{ item: top, depth: 0, number: "", lead: "", under: "" }];
  const lines: string[] = [];
  let length = 0;
  const emit = (line: string) => {
    length += line.length;
    checkLength(length);
    lines.push(line);
  };
  for (let row = stack.pop(); row; row = stack.pop()) {
    const { item: node, depth, number, lead, under } = row;
    if (typeof node === "number") {
      emit(`${lead}${ellipsis} ${node} more`);
      continue;
    }
    checkDepth(depth, "a drawing");
    const children = node.children().filter((child) => !skip(child, depth + 1));
    const isCut = depth >= maxDepth;
    const tag = numbered && number ? `${number} ` : "";
    const labels = node.isRoot() ? ["."] : label(node).split(/\r?\n/);
    labels.forEach((line, at) => {
      const more = isCut && children.length && !at ? ` [+${children.length}]` : "";
      const start = at ? under + " ".repeat(tag.length) : lead + tag;
      emit(start + (node.isRoot() ? line : style(printable(line), node)) + more);
    });
    if (isCut) continue;

    const items: Row<T>["item"][] = children.slice(0, maxChildren);
    if (items.length < children.length) items.push(children.length - items.length);
    for (let at = items.length - 1; at >= 0; at--) {
      const isLast = at === items.length - 1;
      stack.push({
        item: items[at] as Row<T>["item"],
        depth: depth + 1,
        number: numbered ? `${number}${number && "."}${at + 1}` : "",
        lead: under + (isLast ? last : branch),
        under: under + (isLast ? gap : rail),
      });
    }
  }
  return `${lines.join("\n")}\n`;
}
