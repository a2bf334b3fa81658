import type { Tree, TreeNode } from "@copse/core";

/** A line for each node and each edge. Nodes are named `n1`, `n2`…, so no ID needs escaping. */
export function writeGraph(
  tree: Tree,
  nodeLine: (name: string, node: TreeNode) => string,
  edgeLine: (parent: string, child: string) => string,
): string {
  const names = new Map<TreeNode | undefined, string>();
  let text = "";
  for (const node of tree.root().descendants()) {
    const [name, parent] = [`n${names.size + 1}`, names.get(node.parent())];
    names.set(node, name);
    text += `  ${nodeLine(name, node)}\n${parent ? `  ${edgeLine(parent, name)}\n` : ""}`;
  }
  return text;
}
