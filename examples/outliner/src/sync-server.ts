import { type DocUpdate, encode, MessageType, type ProtocolMessage } from "loro-protocol";
import { SimpleServer } from "loro-websocket/server";
import type { WebSocket } from "ws";

/** Leaves room for a header within the protocol's 256 KiB a message. */
const FRAGMENT_BYTES = 240 * 1024;

/** It keeps the document in memory only: every window has a copy, and sends what the server lacks. */
export async function startSyncServer(host: string, port: number): Promise<void> {
  const server = new SimpleServer({ host, port });
  // loro-websocket 0.6 sends a newcomer all that it lacks as one message, and fails if that is
  // over the limit, as it is from some thousands of nodes. This sends it in fragments.
  Object.assign(server, {
    sendMessage(socket: WebSocket, message: ProtocolMessage) {
      const parts = message.type === MessageType.DocUpdate ? fragments(message) : [message];
      for (const part of parts) socket.send(encode(part));
    },
  });
  await server.start();
}

function* fragments({ crdt, roomId, batchId, updates }: DocUpdate): Generator<ProtocolMessage> {
  const batch = { crdt, roomId, batchId };
  for (const update of updates) {
    const totalSizeBytes = update.length;
    const fragmentCount = Math.ceil(totalSizeBytes / FRAGMENT_BYTES);
    yield { ...batch, type: MessageType.DocUpdateFragmentHeader, fragmentCount, totalSizeBytes };
    for (let index = 0; index < fragmentCount; index++) {
      const fragment = update.subarray(index * FRAGMENT_BYTES, (index + 1) * FRAGMENT_BYTES);
      yield { ...batch, type: MessageType.DocUpdateFragment, index, fragment };
    }
  }
}
