import { describe, expect, test } from "vitest";
import { failure } from "../../../../testing/observe";
import { outline } from "../../../../testing/outline";
import { createHistory, Tree } from "../index";
import { grow } from "../testing/grow";

const standard = (validate) => ({ "~standard": { version: 1, vendor: "test", validate } });
const named = standard((value) =>
  typeof value?.name === "string"
    ? { value: "rewritten" }
    : { issues: [{ message: "No name.", path: [{ key: "a/b" }, 0] }] },
);

const WAYS_IN = {
  createChild: (options, data) => new Tree(options).root().createChild("a", { data }),
  setData: (options, data) => seeded(options).node("a").setData(data),
  updateData: (options, data) =>
    seeded(options)
      .node("a")
      .updateData(() => data),
  "a clone": (options, data) => seeded(options).clone().node("a").setData(data),
  from: (options, data) => Tree.from([{ id: "a", parent: null, data }], options).node("a"),
  "apply, even past the rules": (options, data) => {
    const tree = seeded(options);
    tree.apply([{ op: "set", id: "a", data }], { skipRules: true });
    return tree.node("a");
  },
};
const seeded = (options) => Tree.from([{ id: "a", parent: null, data: { name: "" } }], options);

describe.each(Object.entries(WAYS_IN))("data that comes in by %s", (_, put) => {
  test("is kept by reference by default", () => {
    const data = { name: "x" };
    expect(put({}, data).getData()).toBe(data);
  });

  test("becomes a deeply frozen copy with freeze", () => {
    const data = { name: "x", tags: [{ colour: "red" }], absent: undefined };
    const stored = put({ freeze: true }, data).getData();
    data.tags[0].colour = "typed later";
    expect(stored).toStrictEqual({ name: "x", tags: [{ colour: "red" }] });
    expect([stored, stored.tags, stored.tags[0]].every(Object.isFrozen)).toBe(true);
  });

  test("must fit the schema, which does not rewrite it", () => {
    expect(put({ schema: named }, { name: "x" }).getData()).toEqual({ name: "x" });
    const message = 'The data of "a" fails the schema at data/a~1b/0: No name.';
    expect(failure(() => put({ schema: named }, null))).toMatchObject({
      code: "invalid_data",
      message: expect.stringContaining(message),
      problems: [{ code: "schema", path: "/a~1b/0", message }],
    });
  });
});

test("freeze shares what it has frozen before, through an update and an undo", () => {
  const tree = new Tree({ freeze: true });
  const node = tree.root().createChild("a", { data: { tags: ["x"] } });
  const [history, before] = [createHistory(tree), node.getData()];
  node.updateData((data) => ({ ...data, done: true }));
  expect(node.getData().tags).toBe(before.tags);
  history.undo();
  expect(node.getData()).toBe(before);
});

test("freeze copies what is frozen only on its surface, and keeps a field named __proto__", () => {
  const data = Object.freeze(JSON.parse('{"__proto__":{"n":1}}'));
  const node = WAYS_IN.setData({ freeze: true }, data);
  Object.values(data)[0].n = 2;
  expect(JSON.stringify(node.getData())).toBe('{"__proto__":{"n":1}}');
});

test("an asynchronous schema is refused, and its rejection goes nowhere", () => {
  const schema = standard(() => Promise.reject(new Error("late")));
  expect(failure(() => WAYS_IN.createChild({ schema }, 1)).code).toBe("invalid_argument");
});

test("a schema that deletes the parent of a new node does not corrupt the tree", () => {
  const tree = new Tree({ schema: standard((value) => (value && tree.node("a").delete()) || {}) });
  const parent = tree.root().createChild("a");
  expect(failure(() => parent.createChild("b", { data: 1 })).code).toBe("invalid_operation");
  expect([outline(tree), tree.size()]).toEqual(["", 1]);
});

test.each([
  ["records", [{ id: "a", parent: null }]],
  ["a document", { a: { id: "a", parent: null, index: 0 } }],
  ["text", "{}"],
  ["a tree", grow("a")],
])("new Tree with %s says how to load nodes", (_, given) => {
  const { code, message } = failure(() => new Tree(given));
  expect([code, message]).toEqual(["invalid_argument", expect.stringContaining("Tree.from")]);
});

test("a schema must be a Standard Schema", () => {
  expect(failure(() => new Tree({ schema: { type: "object" } })).code).toBe("invalid_argument");
});

test("Tree.from can be handed to map", () => {
  const trees = [[], [{ id: "a", parent: null }]].map(Tree.from);
  expect(trees.map((tree) => outline(tree))).toEqual(["", "a"]);
});
