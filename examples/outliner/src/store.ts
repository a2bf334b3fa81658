// The app's state: one tree, kept in step with a Loro document that is saved and shared.
import { stats } from "@copse/algorithms";
import { Tree } from "@copse/core";
import { bindLoro } from "@copse/loro";
import { LoroDoc } from "loro-crdt";
import { persist } from "./persist";
import { createSync } from "./sync";

/** react-arborist recurses on depth. */
const MAX_DEPTH = 200;

export const doc = new LoroDoc();
export const sync = createSync(doc, `ws://${location.host}/sync`);
// Only a join sends the server what was loaded, which matters if the database answers late.
export const persistence = await persist(doc, sync.restart);

export const tree = new Tree();
bindLoro(tree, doc);

tree.addRule((changes) =>
  changes.some(({ op, id }) => {
    const node = op === "set" ? undefined : tree.getNode(id);
    return node && node.depth() + (op === "move" ? stats(node).levels : 0) > MAX_DEPTH;
  })
    ? `This app shows at most ${MAX_DEPTH} levels.`
    : undefined,
);
