import { Tree } from "@copse/core";
import { bindLoro } from "@copse/loro";
import { LoroDoc } from "loro-crdt";
import { edit, sampleTree } from "../sample.js";

export const file = "document.loro";

/** Two peers edit at once, and both create one ID. */
export function write() {
  const [tree, doc] = [sampleTree(), new LoroDoc()];
  doc.setPeerId(1);
  bindLoro(tree, doc);
  const [otherTree, other] = [new Tree(), doc.fork()];
  other.setPeerId(2);
  bindLoro(otherTree, other);
  edit(tree);
  otherTree.root().createChild("new 🌳");
  otherTree.node("inbox").updateData((data) => ({ ...data, name: "Renamed" }));
  doc.import(other.export({ mode: "update" }));
  return doc.export({ mode: "snapshot" });
}

export function read(bytes) {
  const tree = new Tree();
  bindLoro(tree, LoroDoc.fromSnapshot(bytes));
  return tree.records();
}
