import { Tree } from "@copse/core";
import { createReplica } from "@copse/sync";
import { dial, onLines } from "./lines.js";

/** Fetches a hub's tree, as a replica that makes no edit, on a link that does not break. */
export function readTree(port: number): Promise<Tree<unknown>> {
  const tree = new Tree<unknown>();
  const replica = createReplica(tree);
  const socket = dial(port);
  const link = replica.connect((text) => socket.write(`${text}\n`));

  return new Promise<Tree<unknown>>((resolve, reject) => {
    replica.onError(reject);
    socket.on("close", () => reject(new Error("The hub hung up before it had sent its tree.")));
    onLines(socket, (line) => {
      link.receive(line);
      if (replica.status() === "in-step") resolve(tree);
    });
  }).finally(() => socket.destroy());
}
