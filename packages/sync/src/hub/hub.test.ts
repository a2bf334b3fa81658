import { Tree } from "@copse/core";
import { describe, expect, test } from "vitest";
import { code } from "../../../../testing/observe";
import { outline } from "../../../../testing/outline";
import { grow } from "../../../../testing/trees";
import { createHub } from "../index";
import { client, synced, wire } from "../testing/wire";

const tick = () => new Promise((resolve) => setImmediate(resolve));

describe("allow", () => {
  test("judges what a proposal came to, and its reason reaches the author", () => {
    const allow = (changes, tree) =>
      changes.every(({ id }) => tree.node("mine").contains(id)) || "Not yours.";
    const { served, tree, flush, refused } = synced("mine theirs", {}, { allow });
    tree.node("mine").createChild("x");
    tree.node("theirs").createChild("y");
    flush();
    expect([outline(served), outline(tree)]).toEqual(["mine(x) theirs", "mine(x) theirs"]);
    expect(refused).toMatchObject([
      {
        code: "rule_violation",
        message: "Not yours.",
        changes: [{ id: "y" }],
        mayHaveLanded: false,
      },
    ]);
  });

  test.each([false, undefined, 1, Promise.resolve(true)])("refuses on %o", (answer) => {
    const { served, tree, flush, refused } = synced("a", {}, { allow: () => answer });
    tree.node("a").delete();
    flush();
    expect([outline(served), refused]).toEqual(["a", [code("rule_violation")]]);
  });

  test("that throws refuses, and only the hub learns the details", () => {
    const error = new Error("secret");
    const allow = () => {
      throw error;
    };
    const { hub, tree, flush, refused } = synced("a", {}, { allow });
    const errors = [];
    hub.onError((each) => errors.push(each));
    tree.node("a").delete();
    flush();
    expect([errors, refused[0].message]).toEqual([[error], "The hub failed to judge this edit."]);
  });

  test("may note a refusal in the tree, which is then the hub's own edit", () => {
    const allow = (_, tree) => tree.whenSettled(() => tree.root().createChild("note"));
    const { tree, flush, refused } = synced("a", {}, { allow });
    tree.node("a").delete();
    flush();
    expect([outline(tree), refused]).toEqual(["a note", [code("rule_violation")]]);
  });
});

test("the hub's schema judges the merged data, and its events have the connection's origin", () => {
  const validate = (data) => (data?.from > data?.to ? { issues: [{ message: "Backwards." }] } : {});
  const served = grow("a", { schema: { "~standard": { validate } } });
  served.node("a").setData({ from: 1, to: 9 });
  const { tree, replica, refused } = client();
  const { flush } = wire(createHub(served), replica, { origin: "kim" });
  flush();
  served.node("a").setData({ from: 1, to: 4 });
  const origins = [];
  served.onChange(({ origin }) => origins.push(origin));
  tree.node("a").setData({ from: 5, to: 9 }).createChild("b");
  flush();
  expect([refused, origins]).toEqual([[code("invalid_data")], ["kim"]]);
});

test("a listener's error is thrown once every proposal has landed and gone out", () => {
  const { served, hub, tree, replica, replicaEnd } = synced("");
  replicaEnd.close();
  for (const id of "ab") tree.root().createChild(id);
  served.onChange(() => served.node("missing"));
  const { sendUp, sendDown } = wire(hub, replica);
  sendUp();
  sendDown();
  expect(sendUp).toThrow(code("not_found"));
  sendDown();
  expect([outline(served), replica.pendingCount()]).toEqual(["a b", 0]);
});

test("a connection whose send throws is closed, and the others carry on", () => {
  const { served, hub, tree, flush } = synced("");
  let calls = 0;
  const broken = hub.connect(() => {
    if (++calls > 1) throw new Error("gone");
  });
  broken.receive('{"v":1,"type":"hello","session":"s","at":null,"runs":[]}');
  for (const id of "ab") served.root().createChild(id);
  flush();
  expect([calls, outline(tree)]).toEqual([2, "a b"]);
});

test.each([
  [Buffer.from("{}"), "must be a string"],
  ["{", "not JSON"],
  ['{"v":2,"type":"hello"}', "version 2"],
  ['{"v":1,"type":"hello","session":5,"at":null,"runs":[]}', "/session must be string"],
  [`"${"é".repeat(2048)}"`, "over the limit of 4096"],
])("rubbish is answered with its cause (%#)", (text, cause) => {
  const { hubEnd, flush, errors, replica } = synced("", { maxBytes: 4096 });
  hubEnd.receive(text);
  flush();
  expect([errors[0].message, replica.status()]).toEqual([
    expect.stringContaining(cause),
    "in-step",
  ]);
});

test("half an emoji never gets into the hub's tree", () => {
  const { served } = synced("a");
  expect(() => served.node("a").setData("\ud83c")).toThrow(code("invalid_data"));
  expect(() => createHub(Tree.from([{ id: "\ud83c", parent: null }]))).toThrow(
    code("invalid_data"),
  );
});

describe("small edits of a node that has grown meanwhile", () => {
  function grown(edit, options) {
    const { served, hub, tree, replica, replicaEnd, refused } = synced("a", options);
    replicaEnd.close();
    edit(tree);
    served.node("a").setData({ body: "x".repeat(1_000_000) });
    return { served, refused, ...wire(hub, replica) };
  }
  const rename = (tree) => {
    for (let title = 0; title < 20; title++) tree.node("a").setData({ title });
  };

  test("land a few megabytes at a time", () => {
    const { served, sendUp, sendDown, flush, down } = grown(rename);
    sendUp();
    sendDown();
    sendUp();
    expect(down.map((text) => JSON.parse(text).entries?.length)).toEqual([5, undefined]);
    flush();
    expect(served.node("a").getData().title).toBe(19);
  });

  test("are refused if they are one proposal that comes to too much", () => {
    const { flush, refused } = grown((tree) => tree.transaction(() => rename(tree)), {
      maxBytes: 2 ** 23,
    });
    flush();
    expect(refused).toEqual([code("limit_exceeded")]);
  });
});

describe("store", () => {
  test("holds back every message, and gathers the entries that come meanwhile", async () => {
    const writes = [];
    const store = (entries) => new Promise((done) => writes.push({ entries, done }));
    const { hub, tree, replica, flush } = synced("", { store });
    for (const id of "abc") tree.root().createChild(id);
    flush();
    const late = client();
    const line = wire(hub, late.replica);
    const look = async () => {
      await tick();
      flush();
      line.flush();
      return [
        writes.map(({ entries }) => entries.length),
        replica.pendingCount(),
        outline(late.tree),
      ];
    };
    expect(await look()).toEqual([[1], 3, ""]);
    writes[0].done();
    expect(await look()).toEqual([[1, 2], 2, ""]);
    writes[1].done();
    expect(await look()).toEqual([[1, 2], 0, "a b c"]);
  });

  test.each([
    ["throws", (error) => raise(error)],
    ["rejects", (error) => Promise.reject(error)],
  ])("that %s stops the hub, and the edit lands on the next", async (_, fail) => {
    const full = new Error("The disk is full.");
    const { hub, tree, replica, flush, errors } = synced("a", { store: () => fail(full) });
    const [saved, failures] = [hub.save(), []];
    hub.onError((error) => failures.push(error));
    tree.node("a").createChild("b");
    flush();
    await tick();
    flush();
    expect([failures, errors.length, replica.pendingCount()]).toEqual([[full], 1, 1]);
    expect(() => hub.connect(() => {})).toThrow(code("invalid_operation"));

    const next = new Tree();
    wire(createHub(next, { saved }), replica).flush();
    expect([outline(next), replica.pendingCount()]).toEqual(["a(b)", 0]);
  });
});

function raise(error) {
  throw error;
}

test("hubs that take turns on one log serve the same replicas", () => {
  const log = [];
  const one = synced("a", { store: (entries) => log.push(...entries) });
  const served = new Tree();
  const other = createHub(served, { saved: one.hub.save(), store: () => served.node("missing") });
  const reader = client();
  const { flush } = wire(other, reader.replica);
  flush();
  one.tree.node("a").createChild("b");
  one.sendUp();
  other.follow(log);
  expect(() => other.follow(log)).toThrow(code("invalid_document"));
  flush();
  wire(other, one.replica).flush();
  expect([outline(reader.tree), one.replica.pendingCount(), one.resets]).toEqual(["a(b)", 0, []]);
});

test("the entries of messages that waited for one transaction go out together", () => {
  const { served, tree, sendUp, down } = synced("");
  for (const id of "abc") tree.root().createChild(id);
  served.transaction(sendUp);
  expect(down.map((text) => JSON.parse(text).entries.length)).toEqual([3]);
});

describe("a save", () => {
  const entry = (version, id) => ({
    epoch: "e",
    version,
    ops: [{ op: "delete", id, strategy: "cascade" }],
  });

  test.each([
    ["a gap in its entries", { entries: [entry(2, "a")] }, "invalid_document"],
    ["entries that don't apply", { entries: [entry(1, "missing")] }, "not_found"],
    ["another version", { saved: { version: 2 } }, "invalid_document"],
  ])("with %s is refused, and leaves the tree empty and free", (_, options, expected) => {
    const [saved, tree] = [createHub(grow("a")).save(), new Tree()];
    expect(() => createHub(tree, { saved, ...options })).toThrow(code(expected));
    expect(outline(tree.root().createChild("\ud83c").tree())).toBe("\ud83c");
  });

  test("needs an empty tree, and entries need a save", () => {
    const saved = createHub(grow("a")).save();
    expect(() => createHub(grow("b"), { saved })).toThrow(code("invalid_argument"));
    expect(() => createHub(grow(""), { entries: [] })).toThrow(code("invalid_argument"));
  });
});

test.each([{ logLimit: -1 }, { memoryLimit: 0 }, { maxBytes: 10 }, { store: 1 }, { id: "a b" }])(
  "the option %j is refused",
  (options) => expect(() => createHub(new Tree(), options)).toThrow(code("invalid_argument")),
);
