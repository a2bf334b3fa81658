// The server under load, in a process of its own. It tells its port, and when asked, its memory.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { createSyncServer } from "@copse/server";

const sync = await createSyncServer({
  db: process.argv[2] as string,
  authorize: () => "write",
  limits: { messagesPerSecond: Infinity },
});
const http = createServer();
sync.attach(http);
http.listen({ port: 0, host: "127.0.0.1", backlog: 2000 }, () => {
  process.send?.((http.address() as AddressInfo).port);
});
process.on("message", () => process.send?.(process.memoryUsage.rss()));
process.on("disconnect", () => process.exit());
