import { connect, createServer, type Server, type Socket } from "node:net";
import type { Readable } from "node:stream";

const LOOPBACK = "127.0.0.1";

/** Hears each whole line. Unlike `readline`, it drops one that the stream ends within. */
export function onLines(stream: Readable, listener: (line: string) => void): void {
  let unfinished = "";
  stream.setEncoding("utf8").on("data", (text: string) => {
    const lines = text.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    for (const line of lines) listener(line);
  });
}

/** Links are meant to break here, and `close` follows every error. */
function tolerate(socket: Socket): Socket {
  return socket.on("error", () => {});
}

export function dial(port: number): Socket {
  return tolerate(connect({ host: LOOPBACK, port, noDelay: true }));
}

/** Listens on a free loopback port. */
export function listen(serve: (socket: Socket) => void): Promise<{ server: Server; port: number }> {
  const server = createServer({ noDelay: true }, (socket) => serve(tolerate(socket)));
  return new Promise((resolve, reject) => {
    server.on("error", reject).listen(0, LOOPBACK, () => {
      resolve({ server, port: (server.address() as { port: number }).port });
    });
  });
}
