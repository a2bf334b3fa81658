import { expect, test } from "vitest";
import { dial, HELLO, scratchFile, serve, until, user } from "./testing/harness";

/** A server with a client that keeps within the limits, to show that it is not disturbed. */
async function limited(limits) {
  const server = await serve({ db: scratchFile(), limits });
  const url = `${server.url}/t`;
  const bystander = user(url);
  await bystander.settled();
  const carriesOn = async () => {
    bystander.tree.root().createChild("after");
    await bystander.settled();
    expect([bystander.errors, bystander.refused, server.errors].flat()).toEqual([]);
  };
  return { ...server, url, bystander, carriesOn };
}

test("a message over the limit closes its socket, and a replica's edit is refused in its place", async () => {
  const { url, carriesOn } = await limited({ messageBytes: 4096 });
  const { socket, closed } = await dial(url);
  socket.send("x".repeat(4097));
  const { tree, settled, refused } = user(url);
  tree.root().createChild("a", { data: "x".repeat(4097) });
  await settled();
  expect([await closed, refused[0].code]).toEqual([1009, "limit_exceeded"]);
  await carriesOn();
});

test("rubbish and binary frames are answered, and the socket stays open", async () => {
  const { url, carriesOn } = await limited({});
  const { socket, messages } = await dial(url);
  for (const message of ["{", Buffer.from(HELLO), HELLO]) socket.send(message);
  await until(() => messages.length === 3);
  expect(messages.map(({ type }) => type)).toEqual(["error", "error", "welcome"]);
  await carriesOn();
});

test("a client over the rate is told so, and loses no edit", async () => {
  const { url, carriesOn } = await limited({ messagesPerSecond: 2 });
  const { tree, settled, errors, refused } = user(url);
  await settled();
  for (let id = 0; id < 1000; id++) tree.root().createChild(`${id}`);
  await settled();
  expect([errors[0].message, refused, tree.size()]).toEqual([
    "The hub says: This client has sent over 2 messages a second.",
    [],
    1001,
  ]);
  await carriesOn();
});

test("a client that doesn't read is told so and dropped", async () => {
  const { url, sync, bystander, carriesOn } = await limited({ backlogBytes: 100_000 });
  const { socket, messages, closed } = await dial(url);
  socket.send(HELLO);
  await until(() => messages.length);
  socket.pause();
  const node = bystander.tree.root().createChild("large");
  // The system's own buffers take some megabytes first.
  for (let edit = 0; edit < 200 && sync.counts().connections === 2; edit++) {
    node.setData(`${edit}`.padEnd(500_000));
    await bystander.settled();
  }
  socket.resume();
  expect([await closed, messages.at(-1).code]).toEqual([1008, "limit_exceeded"]);
  await carriesOn();
});

test("a tree that is larger than the backlog still reaches a newcomer", async () => {
  const { url, bystander } = await limited({ backlogBytes: 1000 });
  bystander.tree.root().createChild("large", { data: "x".repeat(5_000_000) });
  await bystander.settled();
  const newcomer = user(url);
  newcomer.tree.root().createChild("own");
  await newcomer.settled();
  expect([newcomer.ids().sort(), newcomer.errors]).toEqual([["large", "own"], []]);
});

test("a long message has pings within it, so that a slow reader shows that it is alive", async () => {
  const { url, bystander } = await limited({});
  const data = "é".repeat(500_000);
  bystander.tree.root().createChild("large", { data });
  await bystander.settled();
  const { socket, messages } = await dial(url);
  let pings = 0;
  socket.on("ping", () => pings++).send(HELLO);
  await until(() => messages.length);
  expect([pings >= 15, messages[0].records[0].data === data]).toEqual([true, true]);
});

test("a replica gives up a connection that has gone silent, and keeps one that is only quiet", {
  tags: "slow",
}, async () => {
  const { url, http } = await serve({ db: scratchFile() });
  const sockets = [];
  http.on("connection", (socket) => sockets.push(socket));
  const { tree, replica, settled } = user(`${url}/t`, { checkAfter: 1000 });
  await settled();
  let checks = 0;
  replica.onChange(() => replica.status() === "catching-up" && checks++);
  await until(() => checks === 1);
  await settled();
  expect(sockets.length).toBe(1);

  sockets[0].pause();
  tree.root().createChild("a");
  await settled();
  expect(sockets.length).toBeGreaterThan(1);
});
