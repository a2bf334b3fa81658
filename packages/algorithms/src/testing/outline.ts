import { Tree } from "@copse/core";
import { labelOf } from "../index";

/** Builds a tree from an outline such as `a(b c) d`. A node `x:y` has the ID x and the name y. */
export function grow(text) {
  const records = [];
  const parents = [null];
  for (const token of text.match(/[()]|[^\s()]+/g) ?? []) {
    const [id, name] = token.split(":");
    if (token === "(") parents.push(records.at(-1).id);
    else if (token === ")") parents.pop();
    else records.push({ id, parent: parents.at(-1), data: name ? { name } : null });
  }
  return Tree.from(records);
}

/** The reverse of `grow`, by label unless told otherwise. */
export function outline(tree, show = labelOf) {
  const below = (node) =>
    node
      .children()
      .map((child) => show(child) + (child.isLeaf() ? "" : `(${below(child)})`))
      .join(" ");
  return below(tree.root());
}

export const id = (node) => (node.isRoot() ? "/" : node.id());

export const ids = (nodes) => [...nodes].map(id).join(" ");

export function chain(length) {
  return Tree.from(
    Array.from({ length }, (_, at) => ({ id: `${at}`, parent: at ? `${at - 1}` : null })),
  );
}

export function listen(tree) {
  const events = [];
  tree.onChange((event) => events.push(event));
  return events;
}

/** The code of the error that `run` throws. */
export function codeOf(run) {
  try {
    run();
  } catch (error) {
    return error.code ?? error;
  }
  return "no error";
}
