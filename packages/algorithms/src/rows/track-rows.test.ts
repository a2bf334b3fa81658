import { Tree } from "@copse/core";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { attempt, codeOf } from "../../../../testing/observe";
import { id } from "../../../../testing/outline";
import { chain, grow } from "../../../../testing/trees";
import { trackRows } from "../index";
import { outline } from "../testing/outline";
import { sqliteTable } from "../testing/sqlite-table";

/** Tracks a tree, and saves it once. `saved` saves again, checks the table, and gives the statements. */
async function track(tree, table = sqliteTable()) {
  const tracker = trackRows(tree, table);
  const saved = async () => {
    await tracker.save();
    expect(Tree.from(table.rows()).records()).toEqual(tree.records());
    return table.log.splice(0);
  };
  return { tree, table, tracker, saved, first: await saved() };
}

function load(rows, options) {
  const table = sqliteTable(rows, options);
  return track(Tree.from(table.rows()), table);
}

const at = (...indexes) => indexes.map((index, n) => ({ id: "abcdef"[n], index }));
const siblings = (length, indexOf) =>
  Array.from({ length }, (_, n) => ({ id: `n${n}`, index: indexOf(n) }));

describe("the first save", () => {
  test("fills an empty table", async () => {
    expect((await track(grow("a(x y) b"))).first).toEqual([
      "/a@0",
      "/b@16384",
      "a/x@0",
      "a/y@16384",
    ]);
  });

  test.each([
    ["dense positions", at(0, 1, 2), []],
    ["a tie", at(0, 0, 1), ["/a@-16384"]],
    ["missing positions", at(5, undefined, undefined), ["/b@16389", "/c@32773"]],
    ["timestamps", at(1.7e12, 1.8e12), ["/a@0", "/b@16384"]],
  ])("writes only what it must for %s", async (_, rows, expected) => {
    expect((await load(rows)).first).toEqual(expected);
  });

  test("leaves fractions alone, and puts integers among them", async () => {
    const { tree, saved, first } = await load(at(0.25, 0.5, 1.5), { type: "REAL" });
    tree.node("a").moveAfter("b");
    expect([first, await saved()]).toEqual([[], ["/a@1"]]);
  });

  test("mends a table that differs from the tree", async () => {
    const { first } = await track(grow("a:new c(b)"), sqliteTable(at(0, 1, 2, 3)));
    expect(first).toEqual(["/a@0", "c/b@0", "-d"]);
  });
});

describe.each(["RESTRICT", "NO ACTION", "CASCADE"])("with ON DELETE %s", (onDelete) => {
  const move = (id, parent, index) => ({ op: "move", id, parent, index });
  const create = (id, parent) => ({ op: "create", id, parent });
  const remove = (id) => ({ op: "delete", id, strategy: "cascade" });

  test.each([
    ["a move is one row", [move("d", null, 0)], ["/d@-16384"]],
    ["new data keeps the position", [{ op: "set", id: "d", data: 1 }], ["/d@16384"]],
    ["a move there and back is nothing", [move("a", "d"), move("a", null, 0)], []],
    ["a node that came and went is nothing", [create("x", "a"), remove("x")], []],
    ["children are deleted first", [remove("a")], ["-c", "-b", "-a"]],
    ["a child leaves before its parent goes", [move("b", "d"), remove("a")], ["d/b@0", "-a"]],
    ["a parent and child swap", [move("b", "d"), move("a", "c")], ["d/b@0", "c/a@0"]],
    [
      "a new parent comes first",
      [move("a", "d"), create("x", "d"), move("a", "x")],
      ["d/x@0", "x/a@0"],
    ],
    ["a recreated ID is updated", [remove("a"), create("a", "d")], ["d/a@0", "-c", "-b"]],
    [
      "deletes follow the table's parents",
      [move("c", "a"), move("b", "c"), remove("c")],
      ["-c", "-b"],
    ],
  ])("%s", async (_, ops, expected) => {
    const { tree, saved } = await track(grow("a(b(c)) d"), sqliteTable([], { onDelete }));
    tree.apply(ops);
    expect(await saved()).toEqual(expected);
  });

  test("the table reloads as the tree, whatever the rows, edits and failures", {
    tags: "slow",
  }, async () => {
    const anyId = fc.constantFrom(..."abcdef");
    const op = fc.record({
      op: fc.constantFrom("create", "create", "move", "move", "move", "set", "delete"),
      id: anyId,
      parent: fc.oneof(fc.constant(null), anyId),
      index: fc.nat(3),
      data: fc.nat(2),
      strategy: fc.constantFrom("cascade", "reattach"),
    });
    const position = fc.constantFrom(undefined, 0, 0, 0.5, 1, 2, 3, 2 ** 31 - 1, 1 - 2 ** 31, 1e15);
    const start = fc.array(fc.tuple(position, fc.option(fc.nat(), { freq: 2 })), { maxLength: 6 });
    const step = fc.record({
      ops: fc.array(op, { maxLength: 6 }),
      failsAfter: fc.option(fc.nat(3), { nil: Infinity, freq: 2 }),
    });
    const steps = fc.array(step, { maxLength: 25, size: "max" });

    const property = fc.asyncProperty(start, steps, async (start, steps) => {
      const rows = start.map(([index, parent], n) => ({
        id: "abcdef"[n],
        parent: n === 0 || parent === null ? null : "abcdef"[parent % n],
        index,
      }));
      const { tree, table, tracker, saved } = await load(rows, { onDelete, type: "REAL" });
      for (const { ops, failsAfter } of steps) {
        tree.transaction(() => {
          for (const op of ops) attempt(() => tree.apply([op]));
        });
        table.failsAfter = failsAfter;
        if (failsAfter === Infinity) await saved();
        else await tracker.save().catch((error) => expect(error.message).toBe("connection lost"));
        expect(() => Tree.from(table.rows())).not.toThrow();
      }
    });
    await fc.assert(property, { numRuns: 300 });
  });
});

describe("saving", () => {
  test("includes the edits of listeners, and none that were rolled back", async () => {
    const { tree, tracker, saved } = await track(grow("a b"));
    tree.onChange(() => tree.getNode("x")?.delete("reattach"));
    tree.onChange(() => tracker.save());
    tree.transaction(() => tree.node("a").moveTo(tree.root().createChild("x")));
    tree.rehearse(() => {
      tree.node("b").delete();
      tracker.save();
    });
    expect(await saved()).toEqual(["/a@32768"]);
  });

  test("waits for a slow write, and then writes all that came since at once", async () => {
    const { tree, table, tracker, saved } = await track(grow("a b"));
    const write = table.write.bind(table);
    let finish;
    table.write = vi.fn(write).mockImplementationOnce(async (...batch) => {
      await new Promise((resolve) => {
        finish = resolve;
      });
      write(...batch);
    });
    for (const index of [1, 0, 1, 0]) {
      tree.node("a").reposition(index);
      tracker.save();
      await new Promise(setImmediate);
    }
    expect(table.write).toHaveBeenCalledTimes(1);
    finish();
    expect(await saved()).toEqual(["/a@32768", "/a@0"]);
    expect(table.reads).toBe(1);
  });

  test("includes edits made during a slow read, and tries a failed read again", async () => {
    const [tree, table] = [grow("a"), sqliteTable()];
    table.read = vi.fn(async () => table.rows()).mockRejectedValueOnce(new Error("offline"));
    const tracker = trackRows(tree, table);
    await expect(tracker.save()).rejects.toThrow("offline");
    table.read.mockImplementationOnce(async () => {
      await new Promise(setImmediate);
      tree.node("a").createChild("b");
      return [];
    });
    await tracker.save();
    expect(table.log).toEqual(["/a@0", "a/b@0"]);
  });

  test("goes on once data that the database refuses is mended", async () => {
    const { tree, tracker, saved } = await track(grow("a b"));
    tree.node("a").setData("refused");
    tree.node("b").delete();
    await expect(tracker.save()).rejects.toThrow("CHECK");
    await expect(tracker.save()).rejects.toThrow("CHECK");
    tree.node("a").setData("fine");
    expect(await saved()).toEqual(["/a@0", "-b"]);
  });

  test("takes back a write that landed although it failed", async () => {
    const { tree, table, tracker, saved } = await track(grow("a"));
    table.failsAfter = 1;
    tree.node("a").createChild("x");
    await expect(tracker.save()).rejects.toThrow("connection lost");
    table.failsAfter = Infinity;
    tree.node("x").delete();
    expect(await saved()).toEqual(["a/x@0", "-x"]);
  });

  test("ends what was asked for before stop, and refuses more", async () => {
    const { tree, table, tracker } = await track(grow("a b"));
    tree.node("a").moveTo("b");
    const last = tracker.save();
    tracker.stop();
    tree.node("a").moveTo(tree.root().createChild("c"));
    await last;
    expect(outline(Tree.from(table.rows()), id)).toBe("b c(a)");
    await expect(tracker.save()).rejects.toMatchObject({ code: "invalid_operation" });
  });

  test("needs a table", () => {
    expect(codeOf(() => trackRows(new Tree(), { write() {} }))).toBe("invalid_argument");
  });

  test("writes and deletes a chain 30,000 deep", { tags: "slow" }, async () => {
    const { tree, saved } = await track(chain(30_000));
    tree.node("0").delete("cascade");
    expect(await saved()).toHaveLength(30_000);
  });

  test("visits no node far from the edit", async () => {
    const tree = chain(2000);
    for (let n = 0; n < 2000; n++) tree.node("1999").createChild(`n${n}`);
    const { tracker } = await track(tree);
    tree.node("n5").reposition(1000);
    const steps = ["parentId", "nextSibling", "previousSibling"].map((name) =>
      vi.spyOn(Object.getPrototypeOf(tree.root()), name),
    );
    await tracker.save();
    for (const step of steps) expect(step.mock.calls.length).toBeLessThan(20);
    vi.restoreAllMocks();
  });
});

describe("rows written in 10,000 edits, from 1,000 siblings", () => {
  const random = fc.sample(fc.noBias(fc.nat(999)), { numRuns: 20_000, seed: 1 });
  const sparse = (n) => n * 16384;
  const shuffle = (root, n) => root.childAt(random[2 * n]).reposition(random[2 * n + 1]);
  const insertAt = (indexOf) => (root, n) => root.createChild(`x${n}`, indexOf(n));

  test.each([
    ["random moves", sparse, shuffle, 1.05],
    ["random moves from dense positions", (n) => n, shuffle, 1.2],
    ["appends", sparse, insertAt(() => undefined), 1],
    ["prepends", sparse, insertAt(() => 0), 1],
    ["moves to one spot", sparse, (root) => root.childAt(999).reposition(500), 15],
    ["inserts at one spot", sparse, insertAt(() => 500), 15],
    ["inserts each after the last", sparse, insertAt((n) => 500 + n), 15],
    ["inserts between the last two", sparse, insertAt((n) => 500 + (n >> 1)), 15],
    ["appends at the limit", (n) => 2 ** 31 - 1 - sparse(n), insertAt(() => undefined), 15],
    ["prepends at the limit", (n) => sparse(n) + 1 - 2 ** 31, insertAt(() => 0), 15],
  ])("%s", { tags: "slow" }, async (_, indexOf, edit, mostPerEdit) => {
    const { tree, tracker, saved } = await load(siblings(1000, indexOf));
    for (let n = 0; n < 10_000; n++) {
      edit(tree.root(), n);
      await tracker.save();
    }
    expect((await saved()).length / 10_000).toBeLessThanOrEqual(mostPerEdit);
  });
});
