import { describe, expect, test } from "vitest";
import { failure } from "../../../../testing/observe";
import { outline } from "../../../../testing/outline";
import { repairRecords, Tree } from "../index";

const rows = (...list) => list.map(([id, parent, index]) => ({ id, parent, index }));
const FAULTY = rows(
  ["d", "c"],
  ["c", "b"],
  ["b", "c"],
  ["o", "x"],
  ["a", null],
  ["a", "o"],
  ["k", "a"],
);

describe("Tree.from", () => {
  test.each([
    ["takes children before their parents", rows(["b", "a"], ["z", null], ["a", null]), "z a(b)"],
    [
      "sorts by any finite index",
      rows(["a", null, 10], ["b", null, -1], ["c", null, 2.5]),
      "b c a",
    ],
    [
      "breaks ties by UTF-16 code unit",
      rows(["～", null, 0], ["🌳", null, 0], ["9", null, 0], ["10", null, 0]),
      "10 9 🌳 ～",
    ],
    [
      "puts those without an index last, as given",
      rows(["z", null], ["y", null], ["x", null, 5]),
      "x z y",
    ],
  ])("%s", (_, records, expected) => {
    expect(outline(Tree.from(records.values()))).toBe(expected);
  });

  test("reports every repeated ID, missing parent and cycle", () => {
    const error = failure(() => Tree.from(FAULTY));
    expect(error.code).toBe("invalid_document");
    expect(error.problems.map(({ code, path, position }) => [code, path, position])).toEqual([
      ["duplicate_id", "/5", 5],
      ["missing_parent", "/3", 3],
      ["cycle", "/2", 2],
    ]);
  });

  test.each([
    ["invalid_argument", null],
    ["invalid_argument", { id: 1, parent: null }],
    ["invalid_argument", { id: "a" }],
    ["invalid_argument", { id: "a", parent: null, index: "1" }],
    ["invalid_data", { id: "a", parent: null, data: new Date(0) }],
    ["invalid_document", { id: "a", parent: "a" }],
  ])("%s for %j", (code, record) => {
    expect(failure(() => Tree.from([record])).code).toBe(code);
  });
});

describe("repairRecords", () => {
  test("keeps every record, and says what it did", () => {
    const { tree, problems } = repairRecords(FAULTY);
    expect(outline(tree)).toBe("a(k) b(c(d)) o(a~2)");
    expect(problems.map(({ fix }) => fix)).toEqual([
      'Kept the repeat as "a~2".',
      "Moved it to the top level.",
      "Moved it to the top level.",
    ]);
    expect(FAULTY[5].id).toBe("a");
  });

  test("gives a repeat an ID that no record has or looks for", () => {
    const records = rows(["a", null], ["a", null], ["a~2", null], ["a", null], ["o", "a~3"]);
    expect(outline(repairRecords(records).tree)).toBe("a a~4 a~2 a~5 o");
  });
});
