import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fromJSON, parse, stringify, validate } from "./index";
import { anyTree, codesAndPaths, documentOf, shapeOf, withData } from "./testing/trees";

const nested = (depth) => `${"[".repeat(depth)}${"]".repeat(depth)}`;

describe("parse", () => {
  test("sorts siblings by index, then ID, and takes missing data as null", () => {
    const tree = parse(
      documentOf(["c", null, 7], ["x", "c", 3], ["9", null, -1.5], ["10", null, -1.5]),
    );
    expect(shapeOf(tree)).toBe("10 9 c x<c");
    expect(tree.records().at(-1)).toEqual({ id: "x", parent: "c", index: 0, data: null });
  });

  test("throws invalid_document with every problem", () => {
    const text = documentOf(["a", "x"], ["b", "b"]);
    expect(() => parse(text)).toThrow(
      expect.objectContaining({
        code: "invalid_document",
        message: 'The node "a" has the parent "x", which is missing. (2 problems in all.)',
        problems: validate(text),
      }),
    );
  });

  test.each([101, 126, 127, 1_000_000])("data nested %d deep is limit_exceeded", (depth) => {
    expect(() => parse(withData(nested(depth)))).toThrow(
      expect.objectContaining({ code: "limit_exceeded" }),
    );
    expect(validate(withData(nested(depth))).map(({ code }) => code)).toEqual(["limit_exceeded"]);
    expect(validate(JSON.parse(withData(nested(depth))))[0].code).toBe("limit_exceeded");
  });

  test("data nested 100 deep loads", () => {
    expect(parse(withData(nested(100))).size()).toBe(2);
  });

  test("points a parsed object to fromJSON", () => {
    expect(() => parse({})).toThrow(/use fromJSON/);
  });

  test("a document survives a round trip, as text, bytes or an object", () => {
    fc.assert(
      fc.property(anyTree(), fc.constantFrom(0, 2, "\t"), (tree, indent) => {
        const text = stringify(tree, { indent });
        const copies = [
          parse(text),
          parse(Buffer.from(text)),
          fromJSON(JSON.parse(text)),
          parse(JSON.stringify(tree)),
        ];
        for (const copy of copies) {
          expect(JSON.stringify(copy.records())).toBe(JSON.stringify(tree.records()));
        }
      }),
      { numRuns: 300 },
    );
  });
});

describe("validate", () => {
  test.each([
    ["{}", []],
    [documentOf(["a/~", "x"]), ["missing_parent /a~1~0/parent"]],
    [documentOf(["a", "toString"]), ["missing_parent /a/parent"]],
    [documentOf(["c", "b"], ["b", "a"], ["a", "b"]), ["cycle /a/parent"]],
    [documentOf(["a"], ["a"]), ["duplicate_id /a"]],
    [
      documentOf(["a"], ["b"]).replace('"b":', '"\\u0061":').replace('"b"', '"a"'),
      ["duplicate_id /a"],
    ],
    ['{"a":{"id":"b","parent":null,"index":0}}', ["id_mismatch /a/id"]],
    ['{"a":{"id":"a","parent":null,"index":0,"name":"x"}}', ["schema /a/name"]],
    ['{"a":{"id":"a","parent":null,"index":0,"__proto__":{}}}', ["schema /a/__proto__"]],
    ['{"a":{"id":"a","parent":null,"index":0,"index":1}}', ["duplicate_id /a/index"]],
    [
      '{"a":{"id":1,"parent":false,"index":"0"}}',
      ["schema /a/id", "schema /a/parent", "schema /a/index"],
    ],
    ['{"a":{}}', ["schema /a/id", "schema /a/parent", "schema /a/index"]],
    ['{"a":null}', ["schema /a"]],
    ['{"a":{"id":"a","parent":null,"index":1e999}}', ["unsafe_number /a/index"]],
    [withData('[{"k":1,"\\u006b":2}]'), ["duplicate_id /a/data/0/k"]],
    [withData('{"n":[0,-1e400]}'), ["unsafe_number /a/data/n/1"]],
    [withData("9007199254740993"), ["unsafe_number /a/data"]],
    [withData("-18446744073709551616"), ["unsafe_number /a/data"]],
    [withData("[9007199254740992,-18446744073709552000,1000000000000000000000,1e308,1e-999]"), []],
    [withData("[0.1234567890123456789012,9007199254740993.5,-0]"), []],
  ])("%s has %j", (text, expected) => {
    expect(codesAndPaths(validate(text))).toEqual(expected);
  });

  test.each([
    ["", "The input is empty"],
    [" \n", "The input is empty"],
    ['{"a":{"id":"a', "cut off at line 1, column 14"],
    ['{"a":nu', "cut off at line 1, column 8"],
    ['{"a":"\\u00', "cut off"],
    ['{\r\n  "a": NaN}', 'line 2, column 8: expected a value, but found "NaN"'],
    ['{"a":{},}', 'expected a key in double quotes, but found "}"'],
    ["{}\n{}", "line 2, column 1: expected the end of the input"],
    ['{"\u001b[2J', 'found "\\u001b"'],
    ['[{"id":"a","parent":null}]', "Found an array of rows"],
    ['{"name":"top","children":[{"name":"a"}]}', 'Found nested JSON, with a "children" array'],
    ['{"a":{"id":"a","parent":null,"index":0,"children":[]}}', "A document is flat"],
    ['"{}"', 'Found the string "{}"'],
    ["null", "Found null"],
    ['{"\u00e9":{"id":"e\u0301","parent":null,"index":0}}', "Unicode normal form"],
    [
      '{"a":{"id":"a","parent":1,"index":0}}',
      'The record "a" needs a string or null as "parent", but found 1.',
    ],
  ])("%j gets a message that says what was found", (text, message) => {
    expect(validate(text)[0].message).toContain(message);
  });

  test("finds what only an object can hold, beside the other problems", () => {
    const document = {
      a: { id: "a", parent: "x", index: 0, data: { at: new Date(0) } },
      b: { id: "b", parent: null, index: Number.NaN, data: [undefined] },
    };
    expect(codesAndPaths(validate(document))).toEqual([
      "schema /b/index",
      "schema /a/data/at",
      "schema /b/data/0",
      "missing_parent /a/parent",
    ]);
    expect(validate(new Map())[0].message).toContain("Found a Map");
    expect(validate(undefined)[0].message).toContain("Found undefined");
  });
});
