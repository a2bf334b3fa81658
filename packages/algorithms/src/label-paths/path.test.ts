import { Tree } from "@copse/core";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { attempt, codeOf, listen } from "../../../../testing/observe";
import { id } from "../../../../testing/outline";
import { grow } from "../../../../testing/trees";
import { createPath, labelOf, nodeAtPath, pathOf, searchPaths } from "../index";
import { outline } from "../testing/outline";

test("a label is the name, or else the ID, and the first of a label is found", () => {
  const tree = grow("1:docs(api(2:a.md 3:a.md))");
  expect(id(nodeAtPath(tree, "/docs//api/a.md/"))).toBe("2");
  expect(id(nodeAtPath(tree.node("1"), ["api"]))).toBe("api");
  expect(id(nodeAtPath(tree, "1/api/3", { label: id }))).toBe("3");
  expect(nodeAtPath(tree, "")).toBe(tree.root());
  expect(nodeAtPath(tree, "docs/x/api")).toBeUndefined();
  expect([pathOf(tree.node("3")), pathOf(tree.root())]).toEqual(["docs/api/a.md", ""]);
});

test("createPath makes what is missing in one event, and nothing if it is all there", () => {
  const tree = grow("docs");
  const events = listen(tree);
  const file = createPath(tree, "docs/api/tree.md");
  expect(createPath(tree, "docs/api/tree.md")).toBe(file);
  expect([outline(tree), events.length]).toEqual(["docs(api(tree.md))", 1]);
});

test("createPath makes nodes as told, and refuses those that it could not find again", () => {
  const tree = new Tree();
  const create = (id, isLast) => ({ id, data: isLast });
  createPath(tree, "a/b", { label: id, create });
  expect(outline(tree, (node) => `${id(node)}=${node.getData()}`)).toBe("a=false(b=true)");
  expect(codeOf(() => createPath(tree, "a/c", { label: id }))).toBe("invalid_argument");
  expect(tree.size()).toBe(3);
});

test("search gives paths from where it starts", () => {
  const tree = grow("docs(a.md api(b.md)) c.ts");
  const isPage = (node) => labelOf(node).endsWith(".md");
  expect(searchPaths(tree, isPage)).toEqual(["docs/a.md", "docs/api/b.md"]);
  expect(searchPaths(tree.node("api"), () => true)).toEqual(["b.md"]);
});

test("any labels survive the trip through a path's text", () => {
  const label = fc.string({ unit: fc.constantFrom(..."/\\e. \n🌳"), maxLength: 3 });
  fc.assert(
    fc.property(fc.array(fc.array(label, { maxLength: 4 })), (paths) => {
      const tree = new Tree();
      for (const path of paths) createPath(tree, path);
      for (const node of tree) expect(nodeAtPath(tree, pathOf(node))).toBe(node);
      expect(searchPaths(tree, () => true)).toEqual(
        tree
          .root()
          .descendants()
          .map((node) => pathOf(node)),
      );
    }),
  );
});

test.each([
  ["on their own", (_, all) => all((one) => one())],
  ["in one transaction", (tree, all) => tree.transaction(() => all((one) => one()))],
  ["in a transaction each", (tree, all) => all((one) => tree.transaction(one))],
])(
  "100,000 paths in one folder, made and edited %s, read each label a few times",
  { tags: "slow" },
  (_, run) => {
    const tree = new Tree();
    let reads = 0;
    const label = (node) => (++reads > 1_000_000 ? expect.unreachable() : labelOf(node));
    run(tree, (wrap) => {
      for (let at = 0; at < 100_000; at++) {
        wrap(() => createPath(tree, `folder/${at}`, { label }).setData({ name: `${at}`, at }));
      }
    });
    expect(nodeAtPath(tree, "folder").childCount()).toBe(100_000);
  },
);

test("a look-up in a listener, after each edit, reads each label a few times", () => {
  const tree = grow(Array.from({ length: 100 }, (_, at) => at).join(" "));
  const label = vi.fn(labelOf);
  nodeAtPath(tree, "0", { label });
  tree.onChange(() => expect(id(nodeAtPath(tree, "0", { label }))).toBe("0"));
  for (let at = 0; at < 100; at++) tree.root().createChild(`new ${at}`);
  expect(label.mock.calls.length).toBeLessThan(1000);
});

test("the first of many siblings with one label is found without reading them all", () => {
  const tree = grow(Array.from({ length: 1000 }, (_, at) => `${at}:same`).join(" "));
  const label = vi.fn(labelOf);
  for (let turn = 0; turn < 100; turn++) expect(id(nodeAtPath(tree, "same", { label }))).toBe("0");
  expect(label.mock.calls.length).toBeLessThan(2000);
});

test("look-ups in a wide folder are right after any edits, rollbacks and listeners", {
  tags: "slow",
}, () => {
  const name = fc.constantFrom(..."abcd");
  const node = fc.constantFrom(..."wxyz");
  const { step } = fc.letrec((tie) => ({
    step: fc.oneof(
      { maxDepth: 3 },
      fc.record({
        op: fc.constantFrom("create", "move", "set", "delete"),
        id: node,
        parent: fc.constantFrom(null, "0"),
        index: fc.nat(3),
        data: fc.record({ name }),
      }),
      fc.record({ look: name }),
      fc.record({ steps: fc.array(tie("step"), { maxLength: 6 }), fails: fc.boolean() }),
    ),
  }));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40, size: "max" }), fc.boolean(), (steps, listens) => {
      const tree = grow(Array.from({ length: 40 }, (_, at) => at).join(" "));
      const wrong = vi.fn();
      const look = (name) => {
        const expected = tree
          .root()
          .children()
          .find((child) => labelOf(child) === name);
        if (nodeAtPath(tree, name) !== expected) wrong(name);
      };
      if (listens) tree.onChange(() => look("a"));
      const run = (step) =>
        attempt(() => {
          if (step.look) look(step.look);
          else if (step.op) tree.apply([step]);
          else tree.transaction(() => step.steps.map(run) && step.fails && tree.node("?"));
        });
      [...steps, ...[..."abcd"].map((look) => ({ look }))].forEach(run);
      expect(wrong).not.toHaveBeenCalled();
    }),
    { numRuns: 1000 },
  );
});
