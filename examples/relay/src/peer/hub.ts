import { Tree } from "@copse/core";
import { createHub } from "@copse/sync";
import { listen, onLines } from "../lines.js";

/** Serves a new tree on a free port, and returns the tree. */
export function startHub(print: (report: object) => void): Tree<unknown> {
  const tree = Tree.from<unknown>([
    { id: "work", parent: null, data: {} },
    { id: "receipts", parent: null, data: {} },
  ]);
  const hub = createHub(tree);

  void listen((socket) => {
    const link = hub.connect((text) => socket.write(`${text}\n`));
    onLines(socket, link.receive);
    socket.on("close", link.close);
  }).then(({ port }) => print({ port }));
  return tree;
}
