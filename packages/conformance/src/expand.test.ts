import { expect, test } from "vitest";
import { expand } from "./expand";

test.each([
  [
    ["a", { $each: [1, 3, "n{i}"] }, "b"],
    ["a", "n1", "n2", "n3", "b"],
  ],
  [[{ $each: [2, 1, "{i-1}", ["#i+10", "#i!"]] }], ["1", [12, "#i!"], "0", [11, "#i!"]]],
  [[{ $each: [7, 7, { index: "#i" }] }], [{ index: 7 }]],
  [{ $join: ["<", { $repeat: ["ab", 2] }, { $each: [1, 2, ",{i}"] }] }, "<abab,1,2"],
  [{ $json: [{ $repeat: ["[", 2] }, "]]"] }, [[]]],
  [
    { $document: [{ id: "a", data: null }] },
    { a: { id: "a", parent: null, index: 0, data: null } },
  ],
  [
    { id: "{i}", $type: ["#i"] },
    { id: "{i}", $type: ["#i"] },
  ],
])("%j stands for %j", (written, value) => {
  expect(expand(written)).toEqual(value);
});

test("__proto__ stays a key", () => {
  expect(Object.keys(expand({ $document: [{ id: "__proto__" }] }))).toEqual(["__proto__"]);
});

test.each([
  [{ $each: [1, 2, "a"] }, "$each must be an item of a list."],
  [[{ $each: [1, "2", "a"] }], 'has "2" in the place of a whole number'],
  [{ $join: ["a", 1] }, "has 1 in the place of a string"],
])("%j is refused", (written, message) => {
  expect(() => expand(written)).toThrow(message);
});
