import { Tree } from "@copse/core";
import { expect, test } from "vitest";
import { parse, stringify } from "./index";
import { documentOf } from "./testing/trees";

const lone = (id, data) => Tree.from([{ id, parent: null, data }]);

test("writes all four fields, depth-first, with indexes from 0", () => {
  expect(stringify(parse(documentOf(["1", null, 9], ["k", "b", 4, [1]], ["b", null, 2])))).toBe(
    '{"b":{"id":"b","parent":null,"data":null,"index":0},' +
      '"k":{"id":"k","parent":"b","data":[1],"index":0},' +
      '"1":{"id":"1","parent":null,"data":null,"index":1}}',
  );
});

test.each([0, 2, "\t"])("with indent %j, lays text out as JSON.stringify does", (indent) => {
  const tree = parse(documentOf(["__proto__", null, 0, { list: [1, {}] }], ["b", "__proto__"]));
  expect(stringify(tree, { indent })).toBe(JSON.stringify(tree, null, indent));
  expect(stringify(new Tree(), { indent })).toBe("{}");
});

test.each(["//", -1, 1.5])("refuses the indent %j", (indent) => {
  expect(() => stringify(new Tree(), { indent })).toThrow(
    expect.objectContaining({ code: "invalid_argument" }),
  );
});

test.each([
  ["ID", lone("\ud83c", null)],
  ["data", lone("a", ["\\\udf33"])],
  ["data", lone("a", { "\ud83c": 1 })],
])("refuses a lone surrogate in the %s", (part, tree) => {
  expect(() => stringify(tree)).toThrow(
    expect.objectContaining({
      code: "invalid_data",
      message: expect.stringContaining(`The ${part} of`),
    }),
  );
});

test("takes a whole pair, and text that only looks like an escape", () => {
  expect(
    parse(stringify(lone("🌳", "\\ud83c")))
      .node("🌳")
      .getData(),
  ).toBe("\\ud83c");
});
