import { decode, encode, MessageType, UpdateStatusCode } from "loro-protocol";
import { expect, test } from "vitest";
import { newPage } from "../../testing/browser";
import { open, start, startServer } from "./browser";
import { documentOf, rename, shows, syncIs, upload } from "./user";

/**
 * A page whose link to the sync server a test can spoil. `link.intercept` is given each message
 * that the page sends, and keeps it from the server by returning true.
 */
async function pageWithLink() {
  const page = await newPage();
  const link = { isDown: false, sockets: [], intercept: () => false };
  await page.routeWebSocket("**/sync", (socket) => {
    link.sockets.push(socket);
    if (link.isDown) return socket.close();
    const server = socket.connectToServer();
    socket.onMessage((bytes) => {
      const message = typeof bytes === "string" ? bytes : decode(new Uint8Array(bytes));
      if (!link.intercept(message, socket)) server.send(bytes);
    });
  });
  return { page, link };
}

/** Keeps the next message of a type from the server, and gives it with its socket. */
function catchNext(link, type) {
  return new Promise((resolve) => {
    link.intercept = (message, socket) => {
      if (message.type !== type) return false;
      link.intercept = () => false;
      resolve({ message, socket });
      return true;
    };
  });
}

const statusOf = (page) => page.locator(".connection").getAttribute("data-status");

/** Both pages have `a b`. */
async function expectEditsToFlow(one, two) {
  await syncIs(one, "connected");
  await syncIs(two, "connected");
  await rename(one, "a", "one");
  await shows(two, "one b");
  await rename(two, "b", "two");
  await shows(one, "one two");
}

test("a socket that drops during the first join is replaced, and edits flow", async () => {
  const one = await start("a b");
  const { page, link } = await pageWithLink();
  const join = catchNext(link, MessageType.JoinRequest);
  await page.goto(one.url());
  await (await join).socket.close();
  await expectEditsToFlow(one, page);
});

test("it is not connected until a rejoin is answered, and outlasts a drop during one", async () => {
  const { page, link } = await pageWithLink();
  await start("a b", page);
  const two = await open(page.url());
  const rejoin = catchNext(link, MessageType.JoinRequest);
  await link.sockets.at(-1).close();
  const { socket } = await rejoin;
  expect(await statusOf(page)).not.toBe("connected");
  await socket.close();
  await expectEditsToFlow(page, two);
});

test("edits made while the server is down at first, or restarting, reach the others", async () => {
  const { url, stop } = await startServer();
  const { page, link } = await pageWithLink();
  // Vite would reload the page when its server returns.
  await page.routeWebSocket(/token=/, () => {});
  link.isDown = true;
  await page.goto(url);
  await syncIs(page, "disconnected");
  await upload(page, documentOf("x b"));
  link.isDown = false;
  await syncIs(page, "connected");

  await stop();
  await syncIs(page, "disconnected");
  await rename(page, "x", "a");
  await startServer(new URL(url).port);
  await expectEditsToFlow(page, await open(url));
});

test("it connects again after the browser was offline", async () => {
  const one = await start("x b");
  const two = await open(one.url());
  await one.context().setOffline(true);
  await syncIs(one, "disconnected");
  await rename(one, "x", "a");
  await one.context().setOffline(false);
  await expectEditsToFlow(two, one);
});

test("the switch stays off when the browser comes back online", async () => {
  const page = await newPage();
  await page.clock.install();
  await start("a b", page);
  const two = await open(page.url());
  await page.context().setOffline(true);
  await page.getByRole("checkbox").uncheck();
  await page.context().setOffline(false);
  await page.waitForFunction(() => navigator.onLine);
  await page.clock.fastForward("01:00");
  expect(await statusOf(page)).toBe("disconnected");
  await page.getByRole("checkbox").check();
  await expectEditsToFlow(page, two);
});

test("turning the switch off and on during the first join leaves it working", async () => {
  const one = await start("a b");
  const { page, link } = await pageWithLink();
  const join = catchNext(link, MessageType.JoinRequest);
  await page.goto(one.url());
  await join;
  await page.getByRole("checkbox").uncheck();
  await page.getByRole("checkbox").check();
  await expectEditsToFlow(one, page);
});

test("a socket that falls silent without closing is replaced", async () => {
  const { page, link } = await pageWithLink();
  await page.clock.install();
  await start("x b", page);
  const two = await open(page.url());
  const silent = link.sockets.at(-1);
  link.intercept = (_, socket) => socket === silent;
  await rename(page, "x", "a");
  for (let beat = 0; beat < 5 && link.sockets.at(-1) === silent; beat++) {
    await page.clock.fastForward("00:30");
  }
  await expectEditsToFlow(two, page);
});

test("an update that the server refuses is sent again", async () => {
  const { page, link } = await pageWithLink();
  await start("x b", page);
  const two = await open(page.url());
  await shows(two, "x b");
  const update = catchNext(link, MessageType.DocUpdate);
  await rename(page, "x", "a");
  const { message, socket } = await update;
  const refusal = {
    type: MessageType.Ack,
    refId: message.batchId,
    status: UpdateStatusCode.Unknown,
  };
  socket.send(Buffer.from(encode({ ...message, ...refusal })));
  await expectEditsToFlow(two, page);
});
