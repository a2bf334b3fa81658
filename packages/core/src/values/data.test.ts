import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { failure } from "../../../../testing/observe";
import { grow } from "../testing/grow";

const nested = (depth) => JSON.parse(`${"[".repeat(depth)}${"]".repeat(depth)}`);
const cycle = { list: [] };
cycle.list.push(cycle);
const shared = { n: 1 };

test.each([
  ["NaN", Number.NaN, ""],
  ["Infinity", { a: [0, Number.POSITIVE_INFINITY] }, "/a/1"],
  ["bigint", { "a/b~": 1n }, "/a~1b~0"],
  ["Date", { when: new Date(0) }, "/when"],
  ["Map", [new Map()], "/0"],
  ["function", { toJSON() {} }, "/toJSON"],
  ["Symbol(s)", [Symbol("s")], "/0"],
  ["Point", new (class Point {})(), ""],
  ["List", new (class List extends Array {})(), ""],
  ["Uint8Array", new Uint8Array(1), ""],
  ["undefined", undefined, ""],
  ["undefined", [1, undefined], "/1"],
  ["undefined", new Array(1), "/0"],
  ["a cycle", cycle, "/list/0"],
  ["nesting over 100 deep", nested(101), "/0".repeat(100)],
])("%s is invalid_data, with the path to it", (found, data, path) => {
  const node = grow("a").node("a").setData("before");
  const error = failure(() => node.setData(data));
  expect([error.code, error.problems[0].path, node.getData()]).toEqual([
    "invalid_data",
    path,
    "before",
  ]);
  expect(error.message).toContain(`${found} at data${path}.`);
});

test.each([
  ["100 levels", nested(100)],
  ["a property set to undefined", { a: undefined }],
  ["an object with no prototype", Object.create(null)],
  ["one object in two places", [shared, shared]],
  ["values from another realm", runInNewContext("({ list: [{}] })")],
  ["false", false],
  ["negative zero", -0],
])("data may hold %s", (_, data) => {
  expect(grow("a").node("a").setData(data).getData()).toBe(data);
});
