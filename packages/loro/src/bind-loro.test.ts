import { Tree } from "@copse/core";
import { LoroDoc, LoroTree, LoroTreeNode } from "loro-crdt";
import { afterEach, describe, expect, test, vi } from "vitest";
import { code } from "../../../testing/observe";
import { outline } from "../../../testing/outline";
import { bindLoro } from "./index";
import { pair, peer, reopened, send, sync } from "./testing/peers";

afterEach(() => vi.restoreAllMocks());

const single = (id) => Tree.from([{ id, parent: null }]);

describe("binding", () => {
  test("fills an empty document, and then an empty tree with one event", () => {
    const records = [
      { id: "", parent: null, index: 0, data: { z: 1, a: [0.1, null] } },
      { id: "\ud800", parent: "", index: 0, data: "cid:root-copse:Tree" },
      { id: "__proto__", parent: "", index: 1, data: JSON.parse('{"__proto__":"🦜:cid:0@1:Map"}') },
    ];
    const doc = new LoroDoc();
    bindLoro(Tree.from(records), doc);
    const tree = new Tree();
    const origins = [];
    tree.onChange(({ origin }) => origins.push(origin === doc));
    bindLoro(tree, doc);
    expect(JSON.stringify(tree)).toBe(JSON.stringify(Tree.from(records)));
    expect(origins).toEqual([true]);
  });

  test("misses no edit that other code makes on hearing of the filling", async () => {
    const [tree, doc] = [single("a"), new LoroDoc()];
    const stop = doc.subscribeLocalUpdates(() => {
      stop();
      doc.getTree("copse").createNode().data.set("id", '"b"');
      doc.commit();
    });
    bindLoro(tree, doc);
    await Promise.resolve();
    expect(outline(tree)).toBe("a b");
  });

  test("links two sides that agree without an edit to either", () => {
    const [one, two] = pair("a(b) c");
    one.unbind();
    const ops = one.doc.opCount();
    bindLoro(one.tree, one.doc);
    expect([one.doc.opCount(), one.events]).toEqual([ops, []]);
    one.tree.node("b").moveTo("c");
    sync(one, two);
    expect(outline(two.tree)).toBe("a c(b)");
  });

  test("refuses two sides that differ, and changes neither", () => {
    const [one] = pair("a");
    const tree = single("b");
    expect(() => bindLoro(tree, one.doc)).toThrow(code("conflict"));
    tree.root().createChild("c");
    expect([outline(tree), outline(reopened(one))]).toEqual(["b c", "a"]);
  });

  test("refuses a bound tree, a tree in a transaction, and what is not a document", () => {
    const { tree, doc } = peer(1);
    const other = new Tree();
    expect(() => bindLoro(tree, doc)).toThrow(code("invalid_operation"));
    expect(() => other.transaction(() => bindLoro(other, doc))).toThrow(code("invalid_operation"));
    expect(() => bindLoro(other, doc.getTree("copse"))).toThrow(code("invalid_argument"));
  });

  test("a document holds a tree for each name, beside other containers", () => {
    const doc = new LoroDoc();
    const [menus, layers] = [single("menu"), single("layer")];
    bindLoro(menus, doc, { name: "menus" });
    bindLoro(layers, doc, { name: "layers" });
    doc.getText("title").insert(0, "uncommitted");
    menus.root().createChild("more");
    const copy = new Tree();
    bindLoro(copy, doc, { name: "menus" });
    expect([copy, layers].map((tree) => outline(tree))).toEqual(["menu more", "layer"]);
  });

  test("after unbinding, neither side follows the other", () => {
    const [one, two] = pair("a");
    one.unbind();
    one.tree.root().createChild("mine");
    two.tree.root().createChild("theirs");
    sync(one, two);
    expect([outline(one.tree), outline(two.tree)]).toEqual(["a mine", "a theirs"]);
  });
});

describe("a remote edit", () => {
  test("is an ordinary event with the document as its origin, and does not echo", () => {
    const [one, two] = pair("a(b) c");
    const handle = two.tree.node("b");
    const echoes = vi.fn();
    two.doc.subscribeLocalUpdates(echoes);
    one.tree.node("b").moveTo("c").setData(1);
    sync(one, two);
    expect(two.events.map(({ origin }) => origin === two.doc)).toEqual([true]);
    expect(two.events[0].changes).toEqual(one.events.flatMap(({ changes }) => changes));
    expect(two.tree.node("b")).toBe(handle);
    expect(echoes).not.toHaveBeenCalled();
  });

  test("can't be refused by a rule, which still binds local edits", () => {
    const [one, two] = pair("a");
    two.tree.addRule(() => "Read-only.");
    one.tree.root().createChild("b");
    sync(one, two);
    expect(() => two.tree.root().createChild("c")).toThrow(code("rule_violation"));
    sync(one, two);
    expect([outline(one.tree), outline(two.tree)]).toEqual(["a b", "a b"]);
  });

  test("reads no more of either side in a large tree than in a small one", { tags: "slow" }, () => {
    const calls = (size) => {
      const [one, two] = pair(`top(${Array.from({ length: size }, (_, at) => at).join(" ")})`);
      const spies = [
        ...["getNodeByID", "roots", "nodes", "toArray"].map((m) => vi.spyOn(LoroTree.prototype, m)),
        vi.spyOn(LoroTreeNode.prototype, "children"),
        ...[one, two].flatMap(({ tree }) => ["node", "records"].map((m) => vi.spyOn(tree, m))),
      ];
      one.tree.node("3").moveBefore("1").setData("x").createChild("new");
      one.tree.node("2").delete();
      two.tree.node("4").createChild("new");
      sync(one, two);
      const counts = spies.map((spy) => spy.mock.calls.length);
      vi.restoreAllMocks();
      return counts;
    };
    expect(calls(2000)).toEqual(calls(5));
  });

  test("by other code gives a node Loro's ID, and keeps data that is not JSON as text", () => {
    const [one] = pair("a");
    const node = one.doc.getTree("copse").createNode();
    node.data.set("data", "[1e999]");
    one.doc.commit();
    expect(one.tree.node(node.id).getData()).toBe("[1e999]");
    node.data.set("id", "named");
    one.doc.commit();
    expect(outline(one.tree)).toBe("a named");
  });
});

describe("concurrent edits", () => {
  const merged = (start, mine, theirs) => {
    const [one, two] = pair(start);
    mine(one.tree);
    theirs(two.tree);
    sync(one, two);
    expect(two.tree.records()).toEqual(one.tree.records());
    expect(reopened(one).records()).toEqual(one.tree.records());
    return [one, two];
  };
  const move = (id, parent) => (tree) => tree.node(id).moveTo(parent);
  const remove = (id) => (tree) => tree.node(id).delete("cascade");
  const create = (id, parent, data) => (tree) => tree.apply([{ op: "create", id, parent, data }]);
  const set = (id, data) => (tree) => tree.node(id).setData(data);

  // The two edits are equally new, so Loro orders them by peer: the first, then the second.
  test.each([
    ["moves that form a cycle: the later is skipped", move("a", "c"), move("c", "a"), "c(a(b))"],
    ["two moves of a node: the later wins", move("b", "c"), move("b", null), "a c b"],
    ["a move, then a delete of that node: it goes", move("a", "c"), remove("a"), "c"],
    ["a delete, then a move of that node: it returns", remove("a"), move("a", "c"), "c(a(b))"],
    ["a move out of a deleted subtree survives", move("b", "c"), remove("a"), "c(b)"],
    ["a move into a deleted subtree goes with it", remove("a"), move("c", "b"), ""],
    ["a create in a deleted subtree goes with it", remove("a"), create("d", "b"), "c"],
    ["a set does not save a deleted node", remove("a"), set("b", 1), "c"],
  ])("%s", (_, mine, theirs, expected) => {
    expect(outline(merged("a(b) c", mine, theirs)[0].tree)).toBe(expected);
  });

  test("a move past a sibling that the other has deleted lands where the document has it", () => {
    const replaceC = (tree) => {
      tree.node("c").delete();
      tree.root().createChild("x");
    };
    expect(outline(merged("a b c", replaceC, move("b", null))[0].tree)).toBe("a x b");
  });

  test("two creates of one ID keep both nodes, with their data and children", () => {
    const [one, two] = merged("a b", create("x", "a", "first"), (tree) =>
      tree.node("b").createChild("x", { data: "second" }).createChild("y"),
    );
    expect(outline(one.tree)).toBe("a(x) b(x~0@2(y))");
    expect(["x", "x~0@2"].map((id) => two.tree.node(id).getData())).toEqual(["first", "second"]);

    two.tree.node("x").delete();
    sync(one, two);
    const outlines = [one.tree, two.tree, reopened(one)].map((tree) => outline(tree));
    expect(outlines).toEqual(Array(3).fill("a b(x~0@2(y))"));
  });

  test("an alias gives way to a node that was created with that very ID", () => {
    const [one] = merged(
      "",
      (tree) => ["x", "x~0@2"].map((id) => tree.root().createChild(id)),
      create("x", null),
    );
    const ids = one.tree.records().map(({ id }) => id);
    expect(ids.sort()).toEqual(["x", "x~0@2", "x~0@2~0@2"]);
  });

  test.each([
    ["create", create("x", null)],
    ["move", move("b", null)],
  ])("a %s that Loro redoes to merge is not reported again, and can be undone", (_, edit) => {
    for (const side of [0, 1]) {
      const peers = pair("a(b) c");
      const [mine, theirs] = [peers[side], peers[1 - side]];
      edit(mine.tree);
      create("f", "c")(theirs.tree);
      sync(mine, theirs);
      expect(mine.events[1].changes.map(({ op, id }) => `${op} ${id}`)).toEqual(["create f"]);
      expect([mine.history.undo(), outline(mine.tree)]).toEqual([true, "a(b) c(f)"]);
    }
  });

  test("an insert between two concurrent siblings leaves their deletes standing", () => {
    const [one, two] = merged("", create("x", null), create("y", null));
    two.tree.apply(["x", "y"].map((id) => ({ op: "delete", id })));
    for (const data of [1, 2, 3]) one.tree.node("x").setData(data);
    one.tree.root().createChild("new", 1);
    sync(one, two);
    expect(outline(one.tree)).toBe("new");
  });

  test("two undos of one delete give two copies, without what other code kept on the node", () => {
    const [one, two] = pair("a");
    one.doc.getTree("copse").roots()[0].data.set("notes", "kept by other code");
    one.doc.commit();
    sync(one, two);
    for (const { tree, history } of [one, two]) {
      tree.node("a").delete();
      history.undo();
    }
    sync(one, two);
    const stored = one.doc.getTree("copse").toJSON();
    expect(stored.map(({ meta }) => meta)).toEqual([{ id: '"a"' }, { id: '"a"' }]);
    expect(one.tree.size()).toBe(3);
  });

  test("undo takes back only this user's edits, for everyone", () => {
    const [one, two] = merged("a(b) c", remove("a"), set("c", "theirs"));
    expect([one.history.undo(), one.history.undo()]).toEqual([true, false]);
    sync(one, two);
    expect([outline(two.tree), two.tree.node("c").getData()]).toEqual(["a(b) c", "theirs"]);
  });
});

describe("onError", () => {
  const bound = (options) => {
    const [sender] = pair("a");
    const [doc, tree, errors] = [new LoroDoc(), new Tree(options), []];
    send(sender, { doc });
    bindLoro(tree, doc, { onError: (error) => errors.push(error) });
    return { sender, doc, tree, errors };
  };

  test.each([
    ["at once", (_, run) => run()],
    ["after the transaction that it crossed", (tree, run) => tree.transaction(run)],
  ])("gets what a listener throws on hearing of an import %s", async (_, during) => {
    const { sender, doc, tree, errors } = bound();
    const error = new Error("mine");
    const stop = tree.onChange(() => {
      stop();
      throw error;
    });
    for (const id of "bc") {
      sender.tree.root().createChild(id);
      during(tree, () => send(sender, { doc }));
      await Promise.resolve();
    }
    expect([errors, outline(tree)]).toEqual([[error], "a b c"]);
  });

  test("gets a merge that the schema refuses, and the tree catches up once that is mended", () => {
    const validate = (value) => (value === "bad" ? { issues: [{ message: "Bad." }] } : { value });
    const { sender, doc, tree, errors } = bound({ schema: { "~standard": { validate } } });
    sender.tree.root().createChild("b", { index: 0, data: "bad" });
    send(sender, { doc });
    expect([errors, outline(tree)]).toEqual([[code("invalid_data")], "a"]);
    sender.tree.node("b").setData("good");
    send(sender, { doc });
    expect([errors.length, tree.records()]).toEqual([1, sender.tree.records()]);
  });
});

test("a listener that alters its changes does not alter what goes to the document", () => {
  const [tree, doc] = [new Tree(), new LoroDoc()];
  tree.onChange(({ changes }) => Object.assign(changes[0], { id: "altered" }));
  bindLoro(tree, doc);
  tree.root().createChild("a");
  expect(outline(reopened({ doc }))).toBe("a");
});

describe("edits that cross", () => {
  const settled = async (one, two) => {
    await Promise.resolve();
    sync(one, two);
    expect(reopened(one).records()).toEqual(one.tree.records());
    expect(two.tree.records()).toEqual(one.tree.records());
    return outline(one.tree);
  };

  test("an import inside a transaction arrives after it, even if it rolls back", async () => {
    const [one, two] = pair("a");
    two.tree.node("a").createChild("b");
    const run = () => {
      send(two, one);
      one.tree.node("missing");
    };
    expect(() => one.tree.transaction(run)).toThrow(code("not_found"));
    expect(await settled(one, two)).toBe("a(b)");
  });

  test("an edit whose index an import has overtaken is kept", async () => {
    const [one, two] = pair("a b c");
    two.tree.apply(["a", "b"].map((id) => ({ op: "delete", id })));
    one.tree.transaction(() => {
      one.tree.root().createChild("d");
      send(two, one);
    });
    expect(await settled(one, two)).toBe("c d");
  });

  test("a document's subscriber may edit the tree before the binding hears of an import", async () => {
    const [one, two] = pair("a b");
    one.unbind();
    const stop = one.doc.getTree("copse").subscribe(() => {
      stop();
      one.tree.node("b").moveTo("a").createChild("c");
    });
    bindLoro(one.tree, one.doc);
    two.tree.node("a").moveTo("b");
    send(two, one);
    expect(await settled(one, two)).toBe("b(c a)");
  });

  test("a listener's answer to a remote edit goes out at once", () => {
    const [one, two] = pair("a");
    one.tree.onChange(({ origin }) => origin === one.doc && one.tree.node("b").setData("seen"));
    two.tree.root().createChild("b");
    send(two, one);
    send(one, two);
    expect(two.tree.node("b").getData()).toBe("seen");
  });
});

test("a checkout shows the past, and refuses edits until it ends", () => {
  const [one] = pair("a");
  const before = one.doc.frontiers();
  one.tree.node("a").createChild("b").createChild("brief").delete();
  one.doc.checkout(before);
  expect(outline(one.tree)).toBe("a");
  expect(() => one.tree.root().createChild("c")).toThrow(code("rule_violation"));
  one.doc.checkoutToLatest();
  one.tree.root().createChild("c");
  expect(outline(reopened(one))).toBe("a(b) c");
});
