import { invert, ROOT, Tree } from "@copse/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Model } from "./testing/model";

const names = (count) => Array.from({ length: count }, (_, at) => `n${at}`);

// A parent's children are ranked above 25, and their runs split above 128. Deleting most of over
// 64 nodes renumbers the slots.
const SHAPES = [
  { name: "small", pool: ["", "__proto__", "root", "10", "🌳", ...names(5)], start: [], runs: 400 },
  {
    name: "bushy",
    pool: names(130),
    start: names(120).map((id, at) => ({ id, parent: at ? `n${(at - 1) >> 2}` : null })),
    runs: 60,
  },
  {
    name: "wide",
    pool: names(480),
    start: names(450).map((id, at) => ({ id, parent: at < 150 ? null : "n0" })),
    runs: 30,
  },
];

function transactions(pool) {
  const id = fc.oneof(
    { arbitrary: fc.constantFrom(...pool), weight: 9 },
    fc.constantFrom(...pool.slice(0, 2)),
  );
  const parent = fc.oneof(fc.constant(null), fc.constant(pool[0]), id);
  const place = fc.noBias(fc.integer({ min: -1, max: Math.ceil(pool.length / 2) }));
  const index = fc.option(place, { nil: undefined });
  const data = fc.jsonValue({ maxDepth: 1 });
  const edit = (op, fields) => fc.record({ op: fc.constant(op), ...fields });
  const strategy = fc.constantFrom("refuse", "cascade", "reattach");
  const any = fc.oneof(
    { arbitrary: edit("create", { id, parent, index, data }), weight: 3 },
    { arbitrary: edit("move", { id, parent, index }), weight: 2 },
    edit("beside", { id, other: id, after: fc.boolean() }),
    edit("gap", { ids: fc.array(id, { maxLength: 4 }), parent, gap: place }),
    edit("set", { id, data }),
    edit("delete", { id, strategy, inPlace: fc.boolean() }),
  );
  return fc.array(fc.array(any, { minLength: 1, maxLength: 3 }), { maxLength: 40, size: "max" });
}

function perform(tree, edit) {
  const { op, id, parent, index, data } = edit;
  if (op === "create") tree.node(parent ?? ROOT).createChild(id, { index, data });
  else if (op === "move") tree.node(id).moveTo(parent, index);
  else if (op === "beside") tree.node(id)[edit.after ? "moveAfter" : "moveBefore"](edit.other);
  else if (op === "gap") tree.moveToGap(edit.ids, parent, edit.gap);
  else if (op === "set") tree.node(id).setData(data);
  else tree.node(id).delete(edit.strategy, { inPlace: edit.inPlace });
}

/** Runs a lone call or a transaction, and gives its error code, if any. */
function attempt(tree, edits) {
  try {
    if (edits.length === 1) perform(tree, edits[0]);
    else if (edits.every(({ op }) => op !== "beside" && op !== "gap")) tree.apply(edits);
    else tree.transaction(() => edits.map((edit) => perform(tree, edit)));
  } catch (error) {
    return error.code ?? error;
  }
}

function attemptOnModel(model, edits) {
  try {
    model.apply(edits);
  } catch (code) {
    return code;
  }
}

const key = (node) => (node?.isRoot() ? null : node?.id());
const text = JSON.stringify;
const same = (these, those) =>
  these.length === those.length && these.every((x, at) => x === those[at]);

describe.each(SHAPES)("in a $name tree", ({ pool, start, runs }) => {
  const holds = (name, check) =>
    test(name, () => {
      const property = fc.property(transactions(pool), (steps) => {
        const model = new Model();
        model.apply(start.map((record) => ({ op: "create", ...record })));
        const tree = Tree.from(start);
        for (const node of tree) node.index();
        check(tree, steps, model);
      });
      fc.assert(property, { numRuns: runs });
    });

  holds("every edit and query agrees with the model", (tree, steps, model) => {
    for (const edits of steps) {
      expect(attempt(tree, edits)).toBe(attemptOnModel(model, edits));
      const records = model.records();
      expect(text(tree.records())).toBe(text(records));
      expect(tree.size()).toBe(records.length + 1);
      const wrong = records.filter(({ id, parent, index }) => {
        const node = tree.node(id);
        const siblings = model.children.get(parent);
        return (
          node.index() !== index ||
          key(node.parent()) !== parent ||
          node.parent().childAt(index) !== node ||
          node.parent().childCount() !== siblings.length ||
          key(node.previousSibling()) !== siblings[index - 1] ||
          key(node.nextSibling()) !== siblings[index + 1]
        );
      });
      expect(wrong).toEqual([]);
    }
    expect([...tree].map(key)).toEqual(model.depthFirst());
    expect([...tree.traverse("breadth-first")].map(key)).toEqual(model.breadthFirst());
    expect([...tree.traverse("post-order")].map(key)).toEqual(model.postOrder());
  });

  holds("a failed call changes no record, node, snapshot or traversal", (tree, steps) => {
    let events = 0;
    tree.onChange(() => events++);
    for (const edits of steps) {
      const before = { records: text(tree.records()), snapshot: tree.root().snapshot(), events };
      const nodes = [...tree];
      const traversal = tree.traverse();
      const fail = () => {
        attempt(tree, edits);
        tree.root().snapshot();
        throw new Error("never mind");
      };
      expect(() => tree.transaction(fail)).toThrow("never mind");
      expect(text(tree.records())).toBe(before.records);
      expect(tree.root().snapshot()).toBe(before.snapshot);
      expect(same([...traversal], nodes)).toBe(true);
      expect(events).toBe(before.events);

      if (attempt(tree, edits)) {
        expect([text(tree.records()), events]).toEqual([before.records, before.events]);
      }
    }
  });

  holds("events sent as JSON keep a replica the same, and replay as themselves", (tree, steps) => {
    const replica = tree.clone();
    const sent = [];
    tree.onChange(({ changes }) => sent.push(text(changes)));
    for (const edits of steps) attempt(tree, edits);
    for (const changes of sent) expect(text(replica.apply(JSON.parse(changes)))).toBe(changes);
    expect(text(replica)).toBe(text(tree));
  });

  holds("invert restores the start", (tree, steps) => {
    const before = text(tree.records());
    const changes = [];
    const stop = tree.onChange((event) => changes.push(...event.changes));
    for (const edits of steps) attempt(tree, edits);
    stop();
    tree.apply(invert(changes));
    expect(text(tree.records())).toBe(before);
  });

  holds(
    "snapshots are current, and a node hears what changes its subtree",
    (tree, steps, model) => {
      const picture = (id) => ({
        id: id ?? undefined,
        data: model.data.get(id) ?? null,
        children: model.children.get(id).map(picture),
      });
      const watched = pool.slice(0, 10);
      const pictures = () => watched.map((id) => model.children.has(id) && text(picture(id)));
      for (const edits of steps) {
        const before = pictures();
        const heard = new Set();
        const stops = watched.map((id) => tree.getNode(id)?.onChange(() => heard.add(id)));
        attempt(tree, edits);
        attemptOnModel(model, edits);
        for (const stop of stops) stop?.();
        expect(text(tree.root().snapshot())).toBe(text(picture(null)));
        const after = pictures();
        const changed = watched.filter((_, at) => before[at] && before[at] !== after[at]);
        expect(changed.filter((id) => !heard.has(id))).toEqual([]);
      }
    },
  );
});
