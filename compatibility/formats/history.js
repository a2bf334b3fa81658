import { createHistory, Tree } from "@copse/core";
import { edit, sampleTree } from "../sample.js";

export const file = "history.json";

export function write() {
  const tree = sampleTree();
  const history = createHistory(tree);
  edit(tree);
  history.undo();
  return JSON.stringify({ records: tree.records(), saved: history.save() });
}

/** The tree after the redo, and then after each undo. */
export function read(bytes) {
  const { records, saved } = JSON.parse(bytes);
  const tree = Tree.from(records);
  const history = createHistory(tree, { saved });
  history.redo();
  const states = [tree.records()];
  while (history.undo()) states.push(tree.records());
  return states;
}
