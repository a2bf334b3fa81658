// Serves the app and its sync server, both on loopback. PORT picks the app's port.
import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import getPort from "get-port";
import { createServer } from "vite";
import { startSyncServer } from "./sync-server";

const host = "127.0.0.1";
const syncPort = await getPort({ host });
await startSyncServer(host, syncPort);

const app = await createServer({
  root: fileURLToPath(new URL("..", import.meta.url)),
  plugins: [react()],
  // Loro's default build for development needs plugins for WebAssembly. This one has it inline.
  resolve: { alias: [{ find: /^loro-crdt$/, replacement: "loro-crdt/base64" }] },
  server: {
    host,
    port: Number(process.env.PORT ?? 5173),
    proxy: { "/sync": { target: `ws://${host}:${syncPort}`, ws: true } },
  },
});
await app.listen();
console.log(`Open ${app.resolvedUrls?.local[0]} in two windows. Ctrl+C stops the server.`);
