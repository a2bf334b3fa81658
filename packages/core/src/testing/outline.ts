import { Tree, TreeError } from "../index";

/** Builds a tree from an outline such as `a(b c) d`. */
export function grow(outline) {
  const tree = new Tree();
  const open = [tree.root()];
  let last;
  for (const token of outline.match(/[()]|[^\s()]+/g) ?? []) {
    if (token === "(") open.push(last);
    else if (token === ")") open.pop();
    else last = open.at(-1).createChild(token);
  }
  return tree;
}

/** The reverse of `grow`. */
export function outline(tree) {
  const below = (node) =>
    node
      .children()
      .map((child) => (child.isLeaf() ? child.id() : `${child.id()}(${below(child)})`))
      .join(" ");
  return below(tree.root());
}

/** The IDs of some nodes, with `/` for the root. */
export function ids(nodes) {
  return [...nodes].map((node) => (node.isRoot() ? "/" : node.id())).join(" ");
}

/** The `TreeError` that `run` throws. */
export function failure(run) {
  try {
    run();
  } catch (error) {
    if (error instanceof TreeError) return error;
    throw error;
  }
  throw new Error("Expected a TreeError, but nothing was thrown.");
}

/** An array that fills with the events of a tree or node. */
export function listen(target) {
  const events = [];
  target.onChange((event) => events.push(event));
  return events;
}
