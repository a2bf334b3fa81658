import { createHistory, Tree } from "@copse/core";
import { LoroDoc } from "loro-crdt";
import { bindLoro } from "../index";

/** A bound tree and document, with the tree's events and this user's history. */
export function peer(number) {
  const doc = new LoroDoc();
  doc.setPeerId(number);
  const tree = new Tree();
  const history = createHistory(tree, { track: ({ origin }) => origin !== doc });
  const unbind = bindLoro(tree, doc);
  const events = [];
  tree.onChange((event) => events.push(event));
  return { doc, tree, history, unbind, events };
}

export function send(from, to) {
  to.doc.import(from.doc.export({ mode: "update", from: to.doc.oplogVersion() }));
}

export function sync(...peers) {
  for (const from of peers) for (const to of peers) if (from !== to) send(from, to);
}

/** Two peers that share an outline such as `a(b c) d`. */
export function pair(text) {
  const [one, two] = [peer(1), peer(2)];
  const open = [one.tree.root()];
  let last;
  for (const token of text.match(/[()]|[^\s()]+/g) ?? []) {
    if (token === "(") open.push(last);
    else if (token === ")") open.pop();
    else last = open.at(-1).createChild(token);
  }
  sync(one, two);
  for (const { history, events } of [one, two]) {
    history.clear();
    events.length = 0;
  }
  return [one, two];
}

export function outline({ tree }) {
  const below = ({ children }) =>
    children.map((child) => child.id + (child.children[0] ? `(${below(child)})` : "")).join(" ");
  return below(tree.root().snapshot());
}

/** What a tree that is bound to a copy of the document only now would hold. */
export function reopened({ doc }) {
  const tree = new Tree();
  bindLoro(tree, LoroDoc.fromSnapshot(doc.export({ mode: "snapshot" })));
  return tree;
}
