import type { Tree, TreeNode } from "@copse/core";

/** Makes any text safe to print: a control character in a label must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

/** The first lines of a drawing of `tree`. */
export function draw(tree: Tree, maxLines = 20): string {
  const lines: string[] = [];
  for (const node of tree) {
    if (lines.length === maxLines)
      return [...lines, `… and ${tree.size() - maxLines} more`].join("\n");
    lines.push(node.isRoot() ? "." : branches(node) + label(node));
  }
  return lines.join("\n");
}

function branches(node: TreeNode): string {
  const above = node.ancestors().reverse().slice(1);
  const rails = above.map((ancestor) => (ancestor.nextSibling() ? "│   " : "    "));
  return rails.join("") + (node.nextSibling() ? "├── " : "└── ");
}

function label(node: TreeNode): string {
  const name = (node.getData() as { name?: unknown } | null)?.name;
  return printable(String(node.id()) + (typeof name === "string" ? `  ${name}` : ""));
}
