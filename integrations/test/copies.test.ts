// One program that loads Copse through both `import` and `require`.

import { createRequire } from "node:module";
import * as algorithms from "@copse/algorithms";
import * as core from "@copse/core";
import * as formats from "@copse/formats";
import * as json from "@copse/json";
import { describe, expect, test } from "vitest";
import { failure } from "../../testing/observe";

const require = createRequire(import.meta.url);
const esm = { ...core, ...json, ...algorithms, csv: formats.csv };
const cjs = {
  ...require("@copse/core"),
  ...require("@copse/json"),
  ...require("@copse/algorithms"),
  csv: require("@copse/formats").csv,
};

test("there are two copies", () => expect(cjs.TreeError).not.toBe(esm.TreeError));

describe.each([
  ["an ESM tree and the CJS copy", esm, cjs],
  ["a CJS tree and the ESM copy", cjs, esm],
])("with %s", (_, own, other) => {
  const sample = () =>
    own.Tree.from([
      { id: "a", parent: null, data: { name: "A" } },
      { id: "b", parent: "a", data: { name: "B" } },
      { id: "c", parent: null, data: { name: "C" } },
    ]);

  test("instanceof TreeError holds for the tree's errors, and for nothing else", () => {
    expect(failure(() => sample().node("x")) instanceof other.TreeError).toBe(true);
    const lookalike = Object.assign(new Error(), { name: "TreeError", code: "not_found" });
    for (const value of [lookalike, null, undefined, "TreeError", other.TreeError]) {
      expect(value instanceof other.TreeError).toBe(false);
    }
  });

  test("a subclass of TreeError matches only its own", () => {
    class Mine extends own.TreeError {}
    class Deeper extends Mine {}
    class Theirs extends other.TreeError {}
    const classes = [own.TreeError, other.TreeError, Mine, Deeper, Theirs];
    const matches = (Class) => classes.map((each) => new Class("conflict", "") instanceof each);
    expect(matches(own.TreeError)).toEqual([true, true, false, false, false]);
    expect(matches(Mine)).toEqual([true, true, true, false, false]);
    expect(matches(Deeper)).toEqual([true, true, true, true, false]);
  });

  test("documents, patches, formats and algorithms work", () => {
    const [tree, changed] = [sample(), sample()];
    other.duplicate(changed.node("a"));
    other.sortChildren(changed.root(), (a, b) => b.index() - a.index());
    other.replace(changed.node("c"), sample().node("b"), { id: () => "new" });
    other.applyPatch(tree, { base: own.digest(tree), ops: other.diff(tree, changed) });
    expect(tree.records()).toEqual(changed.records());
    expect(other.equals(tree, other.parse(other.stringify(tree)))).toBe(true);
    expect(other.csv.write(tree)).toBe(own.csv.write(tree));
  });

  test("a history drops a step that has become impossible", () => {
    const tree = sample();
    const history = other.createHistory(tree, { track: ({ origin }) => origin !== "server" });
    tree.node("b").moveTo(null);
    tree.apply([{ op: "move", id: "a", parent: "b" }], { origin: "server" });
    expect(history.undo()).toBe(false);
  });

  const deep = JSON.parse("[".repeat(101) + "]".repeat(101));
  const patch = (tree, op) => other.applyPatch(tree, { ops: [op] });
  test.each([
    ["not_found", (tree) => patch(tree, { op: "set", id: "x", data: 1 })],
    ["limit_exceeded", (tree) => patch(tree, { op: "set", id: "a", data: deep })],
    ["conflict", (tree) => other.applyPatch(tree, { base: "0".repeat(64), ops: [] })],
    ["duplicate_id", (tree) => other.graft(tree.node("c"), sample().node("a"))],
    ["invalid_operation", (tree) => other.duplicate(tree.root())],
  ])("a failure gives %s, and changes nothing", (code, fail) => {
    const tree = sample();
    const error = failure(() => fail(tree));
    expect(error.code).toBe(code);
    expect([error instanceof own.TreeError, error instanceof other.TreeError]).toEqual([
      true,
      true,
    ]);
    expect(tree.records()).toEqual(sample().records());
  });
});
