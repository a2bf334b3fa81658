import { createHistory, Tree } from "@copse/core";
import { LoroDoc } from "loro-crdt";
import { recordsOf } from "../../../../testing/outline";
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
  for (const record of recordsOf(text)) one.tree.apply([{ op: "create", ...record }]);
  sync(one, two);
  for (const { history, events } of [one, two]) {
    history.clear();
    events.length = 0;
  }
  return [one, two];
}

/** What a tree that is bound to a copy of the document only now would hold. */
export function reopened({ doc }) {
  const tree = new Tree();
  bindLoro(tree, LoroDoc.fromSnapshot(doc.export({ mode: "snapshot" })));
  return tree;
}
