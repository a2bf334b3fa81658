import "fake-indexeddb/auto";
import { Tree } from "@copse/core";
import { IDBFactory } from "fake-indexeddb";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { code } from "../../../../testing/observe";
import { outline } from "../../../../testing/outline";
import { grow } from "../../../../testing/trees";
import { createHub } from "../index";
import { createRandom } from "../testing/random";
import { wire } from "../testing/wire";
import { openReplica } from "./index";

beforeEach(() => vi.stubGlobal("indexedDB", new IDBFactory()));
afterEach(() => vi.restoreAllMocks());

async function tab(hub) {
  const tree = new Tree();
  const replica = await openReplica(tree, "notes");
  const line = hub && wire(hub, replica);
  line?.flush();
  await replica.flush();
  return { tree, replica, line };
}

test("confirmed and offline edits survive a reload, and then land once", async () => {
  const served = grow("a");
  const hub = createHub(served);
  const first = await tab(hub);
  served.root().createChild("theirs");
  first.line.flush();
  first.tree.node("a").createChild("offline");
  expect(first.replica.saveStatus()).toBe("saving");
  await first.replica.flush();

  const second = await tab();
  expect([outline(second.tree), second.replica.pendingCount()]).toEqual(["a(offline) theirs", 1]);
  const line = wire(hub, second.replica);
  line.sendUp();
  expect(JSON.parse(line.down[0]).entries).toEqual([]);
  line.flush();
  await second.replica.flush();
  expect([outline(served), (await tab()).replica.pendingCount()]).toEqual(["a(offline) theirs", 0]);
});

test("saving an edit writes as much in a large tree as in a small one", async () => {
  const written = async (size) => {
    vi.stubGlobal("indexedDB", new IDBFactory());
    const ids = Array.from({ length: size }, (_, at) => at).join(" ");
    const { tree, replica, line } = await tab(createHub(grow(ids)));
    const put = vi.spyOn(IDBObjectStore.prototype, "put").mockClear();
    tree.node("0").setData("edited");
    line.flush();
    await replica.flush();
    return JSON.stringify(put.mock.calls).length;
  };
  expect(await written(5000)).toBe(await written(5));
});

test("the log is folded into the base, so that a start stays quick", async () => {
  const served = grow("a");
  const { replica, line } = await tab(createHub(served));
  const clear = vi.spyOn(IDBObjectStore.prototype, "clear");
  for (let n = 1; n <= 2500; n++) {
    served.node("a").setData(n);
    line.flush();
    if (n % 100 === 0) await replica.flush();
  }
  expect([clear.mock.calls.length, (await tab()).tree.node("a").getData()]).toEqual([2, 2500]);
});

test("an edit that landed, and that another tab has stored as a stranger's, is not left pending", async () => {
  const served = grow("a");
  const hub = createHub(served);
  const [author, other] = [await tab(hub), await tab(hub)];
  author.tree.node("a").setData("mine");
  author.line.sendUp();
  served.node("a").setData("later");
  other.line.flush();
  await Promise.all([author.replica.flush(), other.replica.flush()]);

  const { tree, replica } = await tab(hub);
  expect([tree.node("a").getData(), replica.pendingCount()]).toEqual(["later", 0]);
});

test("a failed save is reported, writes nothing, and is made up for", async () => {
  const { tree, replica } = await tab(createHub(grow("a")));
  const [full, heard] = [new DOMException("Full.", "QuotaExceededError"), []];
  replica.onSaveStatus((...news) => heard.push(news));
  const { put } = IDBObjectStore.prototype;
  const spy = vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(function (value, key) {
    if (key === "head") throw full;
    return put.call(this, value, key);
  });
  tree.node("a").createChild("b");
  await expect(replica.flush()).rejects.toBe(full);
  expect(outline((await tab()).tree)).toBe("a");

  spy.mockRestore();
  await vi.waitUntil(() => replica.saveStatus() === "saved", 60_000);
  expect(heard).toEqual([
    ["saving", undefined],
    ["failed", full],
    ["saved", undefined],
  ]);
  expect(outline((await tab()).tree)).toBe("a(b)");
});

test("after the hub is restored from a backup, its shorter history is what is stored", async () => {
  const served = grow("a");
  const hub = createHub(served);
  const backup = hub.save();
  served.root().createChild("lost");
  const { replica } = await tab(hub);
  wire(createHub(new Tree(), { saved: backup }), replica).flush();
  await replica.flush();
  expect(outline((await tab()).tree)).toBe("a");
});

test("its events have it as their origin, and it needs an empty tree", async () => {
  const { tree, replica } = await tab();
  const origins = [];
  tree.onChange(({ origin }) => origins.push(origin === replica));
  wire(createHub(grow("a")), replica).flush();
  expect(origins).toEqual([true]);
  await expect(openReplica(tree, "other")).rejects.toEqual(code("invalid_argument"));
});

test("whatever three tabs do, and whenever they close, each saved edit lands just once", async () => {
  for (let seed = 0; seed < 60; seed++) {
    vi.stubGlobal("indexedDB", new IDBFactory());
    const { below, chance } = createRandom(seed);
    const served = new Tree();
    const hub = createHub(served, { logLimit: chance(0.5) ? 2 : 100 });
    const landed = [];
    served.onChange(({ changes }) => landed.push(changes[0].id));
    // A second landing would create the node again.
    served.onChange(({ changes: [{ op, id }] }) => op === "create" && served.node(id).delete());
    const tabs = [await tab(), await tab(), await tab()];
    const made = [];
    for (let step = 0; step < 50; step++) {
      const at = below(3);
      const { tree, replica, line } = tabs[at];
      const roll = below(10);
      if (roll < 3) made.push(tree.root().createChild(`n${step}`).stringId());
      else if (roll < 5) line?.sendUp();
      else if (roll < 7) line?.sendDown();
      else if (roll < 8) tabs[at].line = wire(hub, replica);
      else await replica.flush();
      if (roll < 9) continue;
      replica.dispose();
      tabs[at] = await tab(chance(0.3) ? hub : undefined);
    }
    for (const { replica } of tabs) await replica.flush();

    const last = await tab(hub);
    expect(landed.sort()).toEqual([...made, ...made].sort());
    expect([outline(last.tree), last.replica.pendingCount()]).toEqual(["", 0]);
  }
});
