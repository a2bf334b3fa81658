import assert from "node:assert";
import { Tree } from "@copse/core";
import { describe, expect, test } from "vitest";
import pairs from "./pairs.cjs";

const { trees, different, equal } = pairs(Tree);

describe.each(
  Object.entries({
    toEqual: (a, b) => expect(a).toEqual(b),
    toStrictEqual: (a, b) => expect(a).toStrictEqual(b),
    toContainEqual: (a, b) => expect([a]).toContainEqual(b),
    toMatchObject: (a, b) => expect({ value: a }).toMatchObject({ value: b }),
    "assert.deepEqual": assert.deepEqual,
    "assert.deepStrictEqual": assert.deepStrictEqual,
  }),
)("%s", (_, compare) => {
  // A deleted node throws a TreeError when vitest walks it.
  const failure = expect.objectContaining({
    name: expect.stringMatching(/^(Assertion|Tree)Error$/),
  });

  test.each(different)("tells apart %s", (_, a, b) => {
    expect(() => compare(a, b)).toThrow(failure);
  });

  test.each(equal)("passes %s", (_, a, b) => compare(a, b));

  test.each(trees)("compares the records of %s", (_, a, b) => {
    compare(a.records(), a.clone().records());
    expect(() => compare(a.records(), b.records())).toThrow(failure);
  });
});
