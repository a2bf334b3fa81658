import { expect, test } from "vitest";
import { createSyncServer } from "./index";
import { dial, scratchFile, serve, until, user } from "./testing/harness";

test("the application says who may read and who may write each tree", async () => {
  const access = {
    writer: "write",
    reader: "read",
    adder: (changes) => changes.every(({ op }) => op === "create") || "You may only add.",
    truthy: true,
  };
  const authorize = async ({ url }, name) => name === "t" && access[url.split("?")[1]];
  const { url } = await serve({ db: scratchFile(), authorize });
  const [writer, reader, adder] = ["writer", "reader", "adder"].map((who) =>
    user(`${url}/t?${who}`),
  );
  writer.tree.root().createChild("a");
  for (const { tree, settled } of [reader, adder]) {
    await until(() => tree.hasNode("a"));
    tree.node("a").setData(1).createChild("b");
    await settled();
  }
  await until(() => reader.tree.hasNode("b"));
  expect([reader, adder].map(({ refused }) => refused.map(({ message }) => message))).toEqual([
    Array(2).fill("You may read this tree, but not edit it."),
    ["You may only add."],
  ]);
  for (const path of ["t?stranger", "t?truthy", "other?writer"]) {
    expect((await dial(`${url}/${path}`)).status).toBe(403);
  }
});

test("its schema judges proposals and imports", async () => {
  const validate = (data) =>
    typeof data === "string" ? {} : { issues: [{ message: "No text." }] };
  const settingsFor = () => ({ schema: { "~standard": { validate } } });
  const { url, sync } = await serve({ db: scratchFile(), settingsFor });
  const { tree, settled, refused } = user(`${url}/t`);
  tree.root().createChild("a", { data: 1 });
  await settled();
  expect(refused.map(({ code }) => code)).toEqual(["invalid_data"]);
  await expect(
    sync.importDocument("t", '{"a":{"id":"a","parent":null,"index":0}}'),
  ).rejects.toThrow("No text.");
});

test("if authorize throws, that request alone is turned away", async () => {
  const error = new Error("The session store is down.");
  const { url, errors } = await serve({
    db: scratchFile(),
    authorize: () => Promise.reject(error),
  });
  expect([(await dial(`${url}/t`)).status, errors]).toEqual([500, [error]]);
});

test("pages may connect from the server's own host, or else from the origins given", async () => {
  const own = await serve({ db: scratchFile() });
  const listed = await serve({ db: scratchFile(), origins: ["https://app.example"] });
  const statuses = async ({ url, port }) => {
    const origins = [
      undefined,
      `http://127.0.0.1:${port}`,
      "http://127.0.0.1:1",
      "https://app.example",
      "null",
    ];
    const dials = await Promise.all(origins.map((origin) => dial(`${url}/t`, { origin })));
    return dials.map(({ status }) => status);
  };
  expect(await statuses(own)).toEqual([101, 101, 403, 403, 403]);
  expect(await statuses(listed)).toEqual([101, 403, 403, 101, 403]);
});

test("it takes only names under its path, and leaves other paths to other listeners", async () => {
  const { url, http } = await serve({ db: scratchFile(), path: "/sync" });
  const statusOf = async (path) => (await dial(url + path)).status;
  const paths = [
    "/sync/t",
    "/sync/",
    "/sync/%",
    "/sync/a%00",
    `/sync/${"x".repeat(201)}`,
    "/synced",
  ];
  expect(await Promise.all(paths.map(statusOf))).toEqual([101, 400, 400, 400, 400, 404]);
  http.on("upgrade", (_, socket) => socket.end("HTTP/1.1 418 Mine\r\n\r\n"));
  expect(await statusOf("/chat")).toBe(418);
});

test.each([
  [{ authorize: undefined }, "authorize"],
  [{ db: "mysql://127.0.0.1/trees" }, "postgres://"],
  [{ db: ":memory:" }, "path of a file"],
  [{ origins: ["app.example"] }, "https://example.com"],
  [{ limits: { messageBytes: 1 } }, "messageBytes"],
])("the options %j are refused, with the cause", async (options, cause) => {
  const made = createSyncServer({ db: scratchFile(), authorize: () => false, ...options });
  await expect(made).rejects.toThrow(cause);
});
