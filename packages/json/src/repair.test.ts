import fc from "fast-check";
import { expect, test } from "vitest";
import { repair, stringify, validate } from "./index";
import { anyData, anyId, codesAndPaths, documentOf, shapeOf, withData } from "./testing/trees";

test("orphans and the least ID of a cycle go last on the top level, whatever the key order", () => {
  const rows = [
    ["o", "gone", 1],
    ["k", "o"],
    ["c", "b"],
    ["b", "c"],
    ["z", null, 9],
  ];
  for (const order of [rows, [...rows].reverse()]) {
    const { tree, problems } = repair(documentOf(...order));
    expect(shapeOf(tree)).toBe("z b c<b o k<o");
    expect(codesAndPaths(problems)).toEqual(["missing_parent /o/parent", "cycle /b/parent"]);
    expect(problems[1].message).toBe(
      'The node "b" is its own ancestor. Moved it to the top level.',
    );
  }
});

test("both records under a repeated key are kept", () => {
  const { tree } = repair(Buffer.from(documentOf(["a", null, 0, 1], ["a", null, 1, 2])));
  expect(tree.records().map(({ id, data }) => [id, data])).toEqual([
    ["a", 1],
    ["a~2", 2],
  ]);
});

test.each([
  [withData("[9007199254740993,1e999]"), ["9007199254740993", "1e999"]],
  [withData('{"k":1,"k":2}'), { k: 1, "k~2": 2 }],
  [withData('{"k":1,"k":2,"k~2":3}'), { k: 1, "k~2": 2, "k~2~2": 3 }],
  [withData('{"n":1},"name":"x"'), { n: 1, name: "x" }],
  [withData('{"name":1},"name":"x"'), { data: { name: 1 }, name: "x" }],
  [withData('7,"name":"x"'), { data: 7, name: "x" }],
  ['{"a":{"id":"b","parent":null,"index":0,"data":7}}', 7],
  ['{"a":{"parent":["p"],"index":"first"}}', { parent: ["p"], index: "first" }],
  ['{"a":"just text"}', "just text"],
  [
    { a: { id: "a", parent: null, index: 0, data: [new Date(0), 1n, Number.NaN, new Set([1])] } },
    ["1970-01-01T00:00:00.000Z", "1", "NaN", [1]],
  ],
])("nothing in %o is lost", (input, data) => {
  const { tree, problems } = repair(input);
  expect(tree.records()).toEqual([{ id: "a", parent: null, index: 0, data }]);
  expect(problems).not.toEqual([]);
});

test("numbers and numerals are read as the IDs and indexes that they spell", () => {
  const { tree } = repair({
    1: { id: 1, parent: null, index: 0 },
    2: { id: 2, parent: 1, index: "10" },
    3: { id: 3, parent: 1, index: "9" },
  });
  expect(shapeOf(tree)).toBe("1 3<1 2<1");
  expect(tree.records().map(({ data }) => data)).toEqual([null, null, null]);
});

test.each(['{"a":', "[]", '{"name":"a","children":[]}'])("%s is beyond repair", (text) => {
  expect(() => repair(text)).toThrow(expect.objectContaining({ code: "invalid_document" }));
});

test("any object of records comes out valid, with a node for each and a report where due", () => {
  const id = anyId.filter((key) => key !== "children");
  const field = (usual) => fc.oneof({ arbitrary: usual, weight: 5 }, anyData);
  const record = fc.record(
    {
      id: field(id),
      parent: field(fc.option(id)),
      index: field(fc.nat(3)),
      data: anyData,
      extra: anyData,
    },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(id, field(record))), (members) => {
      const text = `{${members.map((member) => member.map((part) => JSON.stringify(part)).join(":")).join(",")}}`;
      const { tree, problems } = repair(text);
      expect(tree.size()).toBe(members.length + 1);
      expect(validate(stringify(tree))).toEqual([]);
      expect(codesAndPaths(problems).sort()).toEqual(codesAndPaths(validate(text)).sort());
    }),
    { numRuns: 500 },
  );
});
