// A user's program, which reaches every entry of every package.
import assert from "node:assert/strict";
import { stats } from "@copse/algorithms";
import { arbitraryTree } from "@copse/algorithms/testing";
import { loadCases } from "@copse/conformance";
import { createHistory, Tree, TreeError } from "@copse/core";
import { csv, draw, yaml } from "@copse/formats";
import { readFolder } from "@copse/formats/node";
import { digest, parse, stringify } from "@copse/json";
import { bindLoro } from "@copse/loro";
import { useData } from "@copse/react";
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
assert.ok(loadCases().length > 300);

export const useName = (id: string): string | undefined => useData(tree, id)?.name;
// @ts-expect-error The data has a type.
export const misuse = () => inbox.setData({ title: "Inbox" });

readFolder(".", { maxDepth: 1 }).then((folder) =>
  console.log(folder.hasNode("package.json") && "ok"),
);
