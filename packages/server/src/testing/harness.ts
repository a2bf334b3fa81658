import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Tree } from "@copse/core";
import { createReplica } from "@copse/sync";
import { connectSocket } from "@copse/sync/browser";
import { onTestFinished, vi } from "vitest";
import { WebSocket } from "ws";
import { scratchFolder } from "../../../../testing/scratch";
import { createSyncServer } from "../index";

export const COMMAND = fileURLToPath(new URL("../../bin/copse-server.js", import.meta.url));
export const HELLO = '{"v":1,"type":"hello","session":"s.1","at":null,"runs":[]}';

/** The limit is only a guard against hangs. */
export const until = (condition) => vi.waitUntil(condition, { timeout: 100_000, interval: 5 });

export const scratchFile = () => join(scratchFolder(), "trees.db");

/** The library on an HTTP server of its own, until the test ends. */
export async function serve(options, port = 0) {
  const errors = [];
  const onError = (error) => errors.push(error);
  const sync = await createSyncServer({ authorize: () => "write", onError, ...options });
  const http = createServer();
  sync.attach(http);
  await once(http.listen(port, "127.0.0.1"), "listening");
  const close = () => {
    http.close();
    return sync.close();
  };
  onTestFinished(close);
  const address = http.address();
  return { sync, http, errors, close, port: address.port, url: `ws://127.0.0.1:${address.port}` };
}

/** The command, once it listens. */
export async function launch(db, port = 0, flags = [], env = {}) {
  const child = spawn(process.execPath, [COMMAND, "--db", db, "--port", `${port}`, ...flags], {
    env: { ...process.env, ...env },
  });
  const server = { child, log: "", exited: once(child, "exit") };
  const kill = () => child.kill("SIGKILL") && server.exited;
  onTestFinished(kill);
  child.stderr.on("data", (text) => {
    server.log += text;
  });
  const failed = server.exited.then(() => Promise.reject(new Error(server.log)));
  const [line] = await Promise.race([once(child.stdout, "data"), failed]);
  const actual = Number(/:(\d+)\//.exec(line)[1]);
  return Object.assign(server, { kill, port: actual, url: `ws://127.0.0.1:${actual}` });
}

/** A replica that keeps itself connected, with all that it has told. */
export function user(url, { saved, ...options } = {}) {
  const tree = new Tree();
  const replica = createReplica(tree, { saved });
  const told = { refused: [], resets: [], errors: [] };
  replica.onRefused((refused) => told.refused.push(refused));
  replica.onReset((previous) => told.resets.push(previous));
  replica.onError((error) => told.errors.push(error));
  const disconnect = connectSocket(replica, url, { WebSocket, maxDelay: 100, ...options });
  onTestFinished(disconnect);
  const isDone = () => replica.status() === "in-step" && replica.pendingCount() === 0;
  const ids = () => tree.records().map(({ id }) => id);
  return { tree, replica, disconnect, ids, settled: () => until(isDone), ...told };
}

/** A bare socket with what it has got, or the HTTP status that turned it away. */
export async function dial(url, options) {
  const socket = new WebSocket(url, options);
  const messages = [];
  socket.on("message", (text) => messages.push(JSON.parse(text))).on("error", () => {});
  const closed = new Promise((resolve) => socket.on("close", resolve));
  onTestFinished(() => socket.terminate());
  const status = await new Promise((resolve) => {
    socket.on("open", () => resolve(101));
    socket.on("unexpected-response", (_, response) => resolve(response.statusCode));
  });
  return { socket, status, messages, closed };
}
