// Small trees as text, such as `a(b c) d`. Nothing here imports core, so core's own tests can use it.

/** The records of an outline. A node `x:y` has the ID x and the name y. */
export function recordsOf(text) {
  const records = [];
  const parents = [null];
  for (const token of text.match(/[()]|[^\s()]+/g) ?? []) {
    const [id, name] = token.split(":");
    if (token === "(") parents.push(records.at(-1).id);
    else if (token === ")") parents.pop();
    else records.push({ id, parent: parents.at(-1), data: name ? { name } : null });
  }
  return records;
}

/** A node's ID, or `/` for the root. */
export const id = (node) => (node.isRoot() ? "/" : node.id());

export const ids = (nodes) => [...nodes].map(id).join(" ");

export function outline(tree, show = id) {
  const below = (node) =>
    node
      .children()
      .map((child) => show(child) + (child.isLeaf() ? "" : `(${below(child)})`))
      .join(" ");
  return below(tree.root());
}
