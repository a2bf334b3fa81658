// What generic tools see of a tree, whose fields are private: loggers, cloners and deep equality.
import { show } from "../values/errors";
import type { Tree } from "./tree";
import type { TreeNode } from "./tree-node";

/** The method that `console.log` asks for in Node.js, Deno and Bun. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

const MAX_NODES = 50;
const MAX_CHARACTERS = 120;

/**
 * A tree's records as an own property, for deep equality and `structuredClone`. There is one getter
 * for all, or each tree would get a hidden class of its own.
 */
export const CONTENT: PropertyDescriptor = {
  enumerable: true,
  get(this: Tree): unknown {
    return this.records();
  },
};

/** The start of an outline of a subtree, a line a node. */
export function outline<T>(top: TreeNode<T>): string {
  const lines: string[] = [];
  for (const node of top) {
    if (lines.length === MAX_NODES) return [...lines, "…"].join("\n");
    const label = node.isRoot() ? "root" : `${show(node.id())} ${JSON.stringify(node.getData())}`;
    const cut = label.length > MAX_CHARACTERS ? `${label.slice(0, MAX_CHARACTERS)}…` : label;
    // JSON leaves in some characters that a terminal would act on.
    lines.push("  ".repeat(node.depth() - top.depth()) + cut.replace(/\p{Cc}/gu, "?"));
  }
  return lines.join("\n");
}
