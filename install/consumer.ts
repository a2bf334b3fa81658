// A user's program, which reaches every entry of every package.
import assert from "node:assert/strict";
import { build, childrenOf, stats, walk } from "@copse/algorithms";
import { arbitraryTree } from "@copse/algorithms/testing";
import { loadCases } from "@copse/conformance";
import { createHistory, Tree, TreeError, type TreeNode } from "@copse/core";
import { csv, draw, yaml } from "@copse/formats";
import { readFolder } from "@copse/formats/node";
import { digest, parse, stringify } from "@copse/json";
import { bindLoro } from "@copse/loro";
import { useData } from "@copse/react";
import { createSyncServer } from "@copse/server";
import { createHub, createReplica, reconcile } from "@copse/sync";
import { connectSocket, openReplica } from "@copse/sync/browser";
import fc from "fast-check";
import { LoroDoc } from "loro-crdt";

interface Item {
  name: string;
}

const tree = new Tree<Item>();
const history = createHistory(tree);
const inbox = tree.root().createChild("inbox", { data: { name: "Inbox" } });
inbox.createChild("call").moveBefore(inbox);
history.undo();
assert.equal(draw(tree), ".\n└── Inbox\n    └── call\n");

const copy: Tree<Item> = parse<Item>(stringify(tree));
assert.equal(digest(copy), digest(tree));
assert.equal(digest(csv.read(csv.write(yaml.read(yaml.write(tree))))), digest(tree));
assert.equal(stats(copy).levels, 2);

// Each of these holds only if all share one core.
assert.ok(copy instanceof Tree);
assert.ok(fc.sample(arbitraryTree(), 1)[0] instanceof Tree);
assert.throws(() => csv.read("id,parent\na,b\n"), TreeError);

const [doc, replica] = [new LoroDoc(), new Tree<Item>()];
bindLoro(tree, doc);
bindLoro(replica, doc);
assert.equal(digest(replica), digest(tree));

const [served, follower] = [tree.clone(), new Tree<Item>()];
const toHub: string[] = [];
const replicaEnd = createReplica(follower).connect((text) => toHub.push(text));
const hubEnd = createHub(served).connect(replicaEnd.receive);
follower.root().createChild("offline", { data: { name: "Offline" } });
for (const text of toHub) hubEnd.receive(text);
assert.deepEqual([served.size(), digest(follower)], [4, digest(served)]);
assert.equal(digest(reconcile(tree, served, tree).tree), digest(served));

assert.ok([createSyncServer, connectSocket, openReplica].every((each) => each instanceof Function));
assert.ok(loadCases().length > 300);

type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
type Owned = { owner: string & { brand: 1 }; pair: [number, string]; meta: Json };
new Tree<Json>().root().createChild("a", { data: { a: [1] } });
export const ownerOf = (node: TreeNode<Owned>): Owned["owner"] | undefined => node.getData()?.owner;
export const firstOf = (node: TreeNode<Owned>): number | undefined => node.getData()?.pair[0];
export const keep = (node: TreeNode<Owned>) =>
  node.updateData((data) => data && { ...data, meta: [] });
export const copyOf = (node: TreeNode<Owned>): Tree<Owned> => build(node.snapshot());

type Entry = { kind: "file" } | { kind: "folder"; children: Entry[] | null };
export const entriesOf = (top: Entry): Entry[] => [...walk(top, childrenOf)];

export const useName = (id: string): string | undefined => useData(tree, id)?.name;
// @ts-expect-error The data has a type.
export const misuse = () => inbox.setData({ title: "Inbox" });

readFolder(".", { maxDepth: 1 }).then((folder) =>
  console.log(folder.hasNode("package.json") && "ok"),
);
