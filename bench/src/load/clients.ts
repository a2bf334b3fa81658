import { Tree } from "@copse/core";
import { createReplica } from "@copse/sync";
import { connectSocket } from "@copse/sync/browser";
import { WebSocket } from "ws";

const WARM_UP_MILLISECONDS = 2000;
const MILLISECONDS = 5000;

export interface Client {
  /** Renames its own node, and is fulfilled once the server has confirmed that. */
  edit(): Promise<void>;
  disconnect(): void;
}

/** A real replica with a node of its own, once that is confirmed. */
export async function connect(url: string, id: string): Promise<Client> {
  const tree = new Tree();
  const replica = createReplica(tree);
  let onConfirmed = () => {};
  let count = 0;
  replica.onChange(() => replica.pendingCount() === 0 && onConfirmed());
  replica.onRefused(({ message }) => {
    throw new Error(message);
  });
  const confirmation = () =>
    new Promise<void>((resolve) => {
      onConfirmed = resolve;
    });
  const node = tree.root().createChild(id);
  const disconnect = connectSocket(replica, url, { WebSocket });
  await confirmation();
  const edit = () => {
    node.setData({ name: `Edit ${count++}` });
    return confirmation();
  };
  return { edit, disconnect };
}

/** Has each client edit again as soon as its last edit is confirmed, for a bounded time. */
export async function drive(clients: Client[]): Promise<{ rate: number; latencies: number[] }> {
  const start = performance.now() + WARM_UP_MILLISECONDS;
  const end = start + MILLISECONDS;
  const latencies: number[] = [];
  const work = async ({ edit }: Client) => {
    for (let sent = performance.now(); sent < end; sent = performance.now()) {
      await edit();
      const confirmed = performance.now();
      if (confirmed >= start && confirmed < end) latencies.push(confirmed - sent);
    }
  };
  await Promise.all(clients.map(work));
  return {
    rate: (latencies.length * 1000) / MILLISECONDS,
    latencies: latencies.sort((a, b) => a - b),
  };
}
