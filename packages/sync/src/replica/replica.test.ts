import { land, Tree } from "@copse/core";
import { expect, test, vi } from "vitest";
import { code } from "../../../../testing/observe";
import { outline } from "../../../../testing/outline";
import { grow } from "../../../../testing/trees";
import { createHub, createReplica } from "../index";
import { client, synced, wire } from "../testing/wire";

test("it says whether it is offline, catching up or in step, and how much is pending", () => {
  const { tree, replica } = client();
  const seen = [];
  replica.onChange(() => seen.push(`${replica.status()} ${replica.pendingCount()}`));
  tree.root().createChild("a");
  const { flush, replicaEnd } = wire(createHub(new Tree()), replica);
  flush();
  replicaEnd.close();
  expect(seen).toEqual(["offline 1", "catching-up 1", "in-step 1", "in-step 0", "offline 0"]);
});

test("its listeners hear only others' edits, past its own rules, and nothing of an answer", () => {
  const { served, tree, replica, flush, events } = synced("a");
  const mine = tree.root().createChild("mine");
  const snapshot = mine.snapshot();
  tree.addRule(() => "Read-only.");
  served.node("a").createChild("theirs");
  flush();
  expect(events.map(({ changes, origin }) => [changes.length, changes[0].id, origin])).toEqual([
    [1, "mine", undefined],
    [1, "theirs", replica],
  ]);
  expect(tree.node("mine")).toBe(mine);
  expect(mine.snapshot()).toBe(snapshot);
});

test("an edit of the application's is a proposal, even with the replica as its origin", () => {
  const { served, tree, replica, flush } = synced("a");
  tree.apply([{ op: "delete", id: "a" }], { origin: replica });
  flush();
  expect(outline(served)).toBe("");
});

test("a transport that is a plain call works, with listeners that edit at both ends", {
  tags: "slow",
}, () => {
  const { served, hub, tree, replica } = synced("a");
  const { hubEnd, replicaEnd, flush, ...queues } = wire(hub, replica);
  flush();
  queues.up.push = hubEnd.receive;
  queues.down.push = replicaEnd.receive;
  const countUp = (target, origin) => (event) => {
    const node = target.node("a");
    if (event.origin === origin && node.getData() < 5000) node.setData(node.getData() + 1);
  };
  served.onChange(countUp(served, hub));
  tree.onChange(countUp(tree, replica));
  tree.node("a").setData(1);
  expect([served, tree].map((each) => each.node("a").getData())).toEqual([5000, 5000]);
});

test("a message that comes inside a transaction waits for it, even if it rolls back", () => {
  const { served, tree, sendDown } = synced("a");
  served.node("a").createChild("b");
  const run = () => {
    tree.node("a").delete();
    sendDown();
    tree.node("missing");
  };
  expect(() => tree.transaction(run)).toThrow(code("not_found"));
  expect(outline(tree)).toBe("a(b)");
});

test("a listener's error is thrown from receive, and the message counts all the same", () => {
  const { served, tree, sendDown, flush, errors } = synced("");
  const stop = tree.onChange(() => tree.node("missing"));
  served.root().createChild("a");
  expect(sendDown).toThrow(code("not_found"));
  stop();
  served.root().createChild("b");
  flush();
  expect([outline(tree), errors]).toEqual(["a b", []]);
});

test("when send throws it goes offline, and the edit waits for the next connection", () => {
  const { served, hub, tree, replica, up, errors } = synced("a");
  up.push = () => tree.node("missing");
  tree.node("a").delete();
  expect([replica.status(), errors.length]).toEqual(["offline", 1]);
  wire(hub, replica).flush();
  expect(outline(served)).toBe("");
});

test("a refused edit comes back in a form that can be made again", () => {
  const { served, tree, flush, refused } = synced("a");
  served.node("a").delete();
  tree.node("a").createChild("b", { data: "typed" });
  flush();
  expect([outline(tree), refused]).toEqual(["", [code("not_found")]]);
  tree.root().createChild("a");
  land(tree, refused[0].changes);
  flush();
  expect(served.node("b").getData()).toBe("typed");
});

test("an edit that the hub could not read is refused, and holds up no other", () => {
  const { served, tree, flush, refused } = synced("", { maxBytes: 4096 });
  for (const data of ["é".repeat(2000), "\ud83c", "fine"]) {
    tree.root().createChild(`${data.length}`, { data });
  }
  flush();
  expect([outline(served), outline(tree)]).toEqual(["4", "4"]);
  expect(refused).toEqual([code("limit_exceeded"), code("invalid_data")]);
});

test("two tabs from one save apply its edits once, and both keep their new ones", () => {
  const { served, hub, tree, replica } = synced("");
  tree.root().createChild("brief").delete();
  tree.root().createChild("saved");
  const text = JSON.stringify(replica.save());
  const events = vi.fn();
  served.onChange(events);
  for (const id of ["one", "two"]) {
    const tab = client(new Tree(), { saved: JSON.parse(text) });
    tab.tree.node("saved").createChild(id);
    wire(hub, tab.replica).flush();
  }
  expect([outline(served), events.mock.calls.length]).toEqual(["saved(two one)", 5]);
});

test("after the hub is restored from a backup, it hands over what it had", () => {
  const { hub, tree, replica, flush, refused, resets } = synced("a");
  const backup = hub.save();
  tree.root().createChild("confirmed");
  flush();
  tree.root().createChild("pending");
  const restored = new Tree();
  const next = createHub(restored, { saved: backup });
  for (const id of "xy") restored.root().createChild(id);
  wire(next, replica).flush();
  expect([tree, ...resets].map((tree) => outline(tree))).toEqual(["a x y", "a confirmed pending"]);
  expect(refused).toMatchObject([{ changes: [{ id: "pending" }], mayHaveLanded: true }]);
});

test("a newcomer's first edits land on a hub that has forgotten older runs", () => {
  const { served, hub } = synced("", { memoryLimit: 1 });
  for (const id of ["000", "001", "002"]) wire(hub, client(grow(id), { id }).replica).flush();
  wire(hub, client(grow("new")).replica).flush();
  expect(served.hasNode("new")).toBe(true);
});

test("data that its schema refuses is reported, changes nothing, and is not asked for for ever", () => {
  const served = grow("a");
  const validate = (data) => (data === "bad" ? { issues: [{ message: "Bad." }] } : {});
  const { tree, replica, errors } = client(new Tree({ schema: { "~standard": { validate } } }));
  const hub = createHub(served);
  const { flush } = wire(hub, replica);
  flush();
  served.node("a").createChild("b", { data: "bad" });
  flush();
  expect([outline(tree), replica.status(), errors[0].code]).toEqual([
    "a",
    "catching-up",
    "invalid_data",
  ]);
  served.node("b").setData("good");
  wire(hub, replica).flush();
  expect(outline(tree)).toBe("a(b)");
});

test("the work to catch up is linear, a message at a time, even if every edit is refused", {
  tags: "slow",
}, () => {
  const lookUps = (edits) => {
    const { served, tree, replica, sendDown, flush, refused } = synced(
      "a",
      {},
      { allow: () => false },
    );
    for (let at = 0; at < edits; at++) {
      tree.node("a").createChild(`mine ${at}`);
      served.node("a").createChild(`theirs ${at}`);
    }
    let count = 0;
    const { getNode } = tree;
    tree.getNode = (id) => ++count && getNode.call(tree, id);
    sendDown();
    flush();
    expect([tree.records(), replica.status(), refused.length]).toEqual([
      served.records(),
      "in-step",
      edits,
    ]);
    return count;
  };
  expect(lookUps(4000) / lookUps(1000)).toBeLessThan(5);
});

test("entries that were held back show once the connection closes", () => {
  const { served, tree, replica, sendDown, replicaEnd } = synced("");
  for (let at = 0; at < 200; at++) tree.root().createChild(`${at}`);
  served.root().createChild("theirs");
  sendDown();
  expect([tree.hasNode("theirs"), replica.status()]).toEqual([false, "catching-up"]);
  replicaEnd.close();
  expect(tree.hasNode("theirs")).toBe(true);
});

test("a chain 50,000 deep goes up as a first proposal, and down as a document", {
  tags: "slow",
}, () => {
  const chain = Array.from({ length: 50_000 }, (_, at) => ({
    id: `${at}`,
    parent: at ? `${at - 1}` : null,
  }));
  const hub = createHub(new Tree());
  wire(hub, createReplica(Tree.from(chain))).flush();
  const { tree, replica } = client(grow("own"));
  wire(hub, replica).flush();
  expect(tree.node("49999").depth()).toBe(50_000);
});

test("a save needs an empty tree and no open transaction, and a damaged one names its fault", () => {
  const { tree, replica } = client(grow("a"));
  const saved = replica.save();
  expect(() => createReplica(grow("b"), { saved })).toThrow(code("invalid_argument"));
  expect(() => tree.transaction(replica.save)).toThrow(code("invalid_operation"));
  expect(() => client(new Tree(), { saved: { ...saved, pending: [{}] } })).toThrow(/\/pending\/0/);
  expect(() => client(new Tree(), { saved: JSON.stringify(saved) })).toThrow(/must be object/);
});

test("once disposed of, it neither proposes nor takes", () => {
  const { served, tree, replica, flush } = synced("");
  replica.dispose();
  tree.root().createChild("mine");
  served.root().createChild("theirs");
  flush();
  expect([outline(tree), outline(served), replica.status()]).toEqual(["mine", "theirs", "offline"]);
});
