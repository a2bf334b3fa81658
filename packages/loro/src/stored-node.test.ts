import { readFileSync } from "node:fs";
import fc from "fast-check";
import { LoroList, LoroMap, LoroText } from "loro-crdt";
import { describe, expect, test } from "vitest";
import { pair, peer, reopened, sync } from "./testing/peers";

/** What every one of some peers, and a fresh reading of its document, has as a node's data. */
function agreedData(peers, id = "a") {
  const values = peers.flatMap((each) =>
    [each.tree, reopened(each)].map((t) => t.node(id).getData()),
  );
  for (const value of values) expect(value).toEqual(values[0]);
  return values[0];
}

function withData(data) {
  const peers = pair("a");
  peers[0].tree.node("a").setData(data);
  sync(...peers);
  return peers;
}

const storedNode = ({ doc }) => doc.getTree("copse").roots()[0];

describe("of two concurrent sets", () => {
  test.each([
    ["both fields hold", { a: 0, b: 0 }, { a: 1, b: 0 }, { a: 0, b: 2 }, { a: 1, b: 2 }],
    ["the later wins on one field", { a: 0, b: 0 }, { a: 1, b: 1 }, { a: 2, b: 0 }, { a: 2, b: 1 }],
    ["a removed field stays removed", { a: 0, b: 0 }, { b: 0 }, { a: 0, b: 2 }, { b: 2 }],
    ["both first fields hold", null, { a: 1 }, { b: 2 }, { a: 1, b: 2 }],
    ["a field is whole", { a: {} }, { a: { x: 1 } }, { a: { y: 2 } }, { a: { y: 2 } }],
    ["an array is whole", [0, 0], [1, 0], [0, 2], [0, 2]],
    ["one that changed nothing loses", 0, 1, 0, 1],
    [
      "any name can be a field's",
      {},
      JSON.parse('{"__proto__":1,"":2}'),
      { "\ud800": 3, id: 4 },
      JSON.parse('{"__proto__":1,"":2,"\\ud800":3,"id":4}'),
    ],
  ])("%s", (_, start, mine, theirs, expected) => {
    const [one, two] = withData(start);
    one.tree.node("a").setData(mine);
    two.tree.node("a").setData(theirs);
    sync(one, two);
    expect(agreedData([one, two])).toEqual(expected);
  });
});

test.each([0, 1])(
  "fields still merge after the data was replaced whole, whoever is later (%i)",
  (side) => {
    const peers = withData({ name: "old", done: false });
    storedNode(peers[0]).data.set("data", '{"name":"whole"}');
    peers[0].doc.commit();
    sync(...peers);
    peers[side].tree.node("a").setData({ name: "renamed" });
    peers[1 - side].tree.node("a").setData({ name: "whole", done: true });
    sync(...peers);
    expect(agreedData(peers)).toEqual({ name: "renamed", done: true });
  },
);

test("a document reads back exactly what one writer set last, keys in order", () => {
  const fields = fc.dictionary(fc.constantFrom(..."abc"), fc.nat(1), { noNullPrototype: true });
  fc.assert(
    fc.property(fc.array(fc.oneof(fields, fields, fc.constantFrom(null, 1, []))), (values) => {
      const [one] = pair("a");
      for (const value of values) {
        one.tree.node("a").setData(value);
        expect(JSON.stringify(reopened(one).node("a").getData())).toBe(JSON.stringify(value));
      }
    }),
    { numRuns: 50 },
  );
});

describe("a document that the first release stored", () => {
  const opened = (number) => {
    const opener = peer(number);
    opener.doc.import(readFileSync(new URL("testing/layout-1.loro", import.meta.url)));
    return opener;
  };

  test("opens whole", () => {
    expect(JSON.stringify(reopened(opened(1)).records().map(Object.values))).toBe(
      JSON.stringify([
        ["", null, null, 0],
        ["p", null, { name: "p", done: false }, 1],
        ["nested", "p", { z: { b: [1, null], a: "cid:0@1:Map" }, a: "\ud800" }, 0],
        ["text", "p", "tab\t", 1],
        ["list", null, [1, { a: 2 }], 2],
      ]),
    );
  });

  test("goes on to merge by field, from the first edit", () => {
    const [one, two] = [opened(1), opened(2)];
    one.tree.node("p").setData({ name: "renamed", done: false });
    two.tree.node("p").setData({ name: "p", done: true });
    sync(one, two);
    expect(agreedData([one, two], "p")).toEqual({ name: "renamed", done: true });
  });
});

describe("other code", () => {
  test("still finds all of the data in `data`, and replaces it by writing there", () => {
    const [one, two] = withData({ a: 1, b: 1 });
    expect(JSON.parse(storedNode(two).data.get("data"))).toEqual({ a: 1, b: 1 });
    storedNode(two).data.set("data", '{"a":2}');
    two.doc.commit();
    sync(one, two);
    expect(agreedData([one, two])).toEqual({ a: 2 });
    one.tree.node("a").setData({ a: 2, c: 3 });
    sync(one, two);
    expect(agreedData([one, two])).toEqual({ a: 2, c: 3 });
  });

  test.each([
    [{ title: "x" }, { title: "x" }],
    [42, 42],
    [false, false],
    [
      ["[", { a: null }],
      ["[", { a: null }],
    ],
    [new Uint8Array([1, 2]), [1, 2]],
    [{ ratio: Number.NaN }, { ratio: null }],
  ])("may write %j as a value of Loro's own", (value, expected) => {
    const [one, two] = pair("a");
    storedNode(one).data.set("data", value);
    one.doc.commit();
    sync(one, two);
    expect(agreedData([one, two])).toEqual(expected);
  });

  test("may keep the data in containers, and go on editing those", () => {
    const [one, two] = pair("a");
    const map = storedNode(one).data.setContainer("data", new LoroMap());
    const title = map.setContainer("title", new LoroText());
    map.setContainer("tags", new LoroList()).push(1);
    for (const typed of ["4", "42"]) {
      title.update(typed);
      one.doc.commit();
      sync(one, two);
      expect(agreedData([one, two])).toEqual({ title: typed, tags: [1] });
    }
  });

  test("may keep the data as a text, which stays text", () => {
    const [one] = pair("a");
    storedNode(one).data.setContainer("data", new LoroText()).insert(0, "42");
    one.doc.commit();
    expect(agreedData([one])).toBe("42");
  });
});
