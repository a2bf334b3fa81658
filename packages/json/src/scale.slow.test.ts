import { Tree } from "@copse/core";
import { parse, stringify, validate } from "@copse/json";
import { expect, test } from "vitest";
import { codesAndPaths } from "./testing/trees";

const million = (parentOf) =>
  Tree.from(Array.from({ length: 1e6 }, (_, at) => ({ id: `n${at}`, parent: parentOf(at) })));

test("a chain 1,000,000 deep loads, and closed into a cycle is one problem", () => {
  const text = stringify(million((at) => (at ? `n${at - 1}` : null)));
  expect(parse(text).node("n999999").depth()).toBe(1e6);
  expect(codesAndPaths(validate(text.replace("null", '"n999999"')))).toEqual(["cycle /n0/parent"]);
});

test("1,000,000 siblings keep their order", () => {
  const text = stringify(million(() => null));
  expect(parse(text).root().childAt(654_321).id()).toBe("n654321");
});
