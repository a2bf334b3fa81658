import { Tree, type TreeNode } from "@copse/core";
import { parse, stringify } from "@copse/json";
import { type Item, noParents, type Row, randomDocument, randomPairs, rowsOf } from "./inputs";
import { driver } from "./libraries/copse";
import { type Driver, fill } from "./libraries/driver";
import { type Reading, time, weigh } from "./trial";

/** Given an empty tree and random rows, sets up a shape and returns the work: about one step a row. */
type Shape = (tree: Tree<Item>, rows: Row[]) => () => unknown;

function chain(tree: Tree<Item>, rows: Row[]): Driver {
  const chained = driver(tree);
  for (const [at, { id, data }] of rows.entries())
    chained.create(id, rows[at - 1]?.id ?? null, data);
  return chained;
}

function wide(tree: Tree<Item>, rows: Row[]): TreeNode<Item> {
  const parent = tree.root().createChild("parent");
  for (const { id, data } of rows) parent.createChild(id, { data });
  return parent;
}

/** A tenth of the IDs, spread over the tree and out of order. */
const selection = (rows: Row[]) =>
  rows.flatMap(({ id }, at) => (at % 10 === 1 ? id : [])).reverse();

const SHAPES: Record<string, Shape> = {
  build: (tree, rows) => () => fill(driver(tree), rows),
  move(tree, rows) {
    const { moveBefore } = fill(driver(tree), rows);
    const pairs = randomPairs(rows, rows.length);
    return () => pairs.map(([id, other]) => moveBefore(id, other));
  },
  "wide: move, then `index()`"(tree, rows) {
    wide(tree, rows);
    const pairs = randomPairs(rows, rows.length);
    return () => pairs.map(([id, other]) => tree.node(id).moveBefore(other).index());
  },
  "wide: prepend"(tree, rows) {
    return () => rows.map(({ id, data }) => tree.root().createChild(id, { index: 0, data }));
  },
  "wide: delete from the front"(tree, rows) {
    const parent = wide(tree, rows);
    return () => rows.map(() => parent.childAt(0)?.delete());
  },
  "wide: reattach all"(tree, rows) {
    const parent = wide(tree, rows);
    return () => parent.delete("reattach", { inPlace: true });
  },
  "wide: `moveToGap` of a tenth"(tree, rows) {
    const parent = wide(tree, rows);
    return () => tree.moveToGap(selection(rows), parent, rows.length / 2);
  },
  "wide: save"(tree, rows) {
    wide(tree, rows);
    return () => stringify(tree);
  },
  "chain: build, walk and delete"(tree, rows) {
    return () => {
      chain(tree, rows).walk();
      tree.root().childAt(0)?.delete("cascade");
    };
  },
  "chain: build by moving leaves"(tree, rows) {
    wide(tree, rows);
    return () => rows.map(({ id }, at) => tree.node(id).moveTo(rows[at - 1]?.id ?? null));
  },
  "chain: `moveToGap` of a tenth"(tree, rows) {
    chain(tree, rows);
    return () => tree.moveToGap(selection(rows), null, 0);
  },
  "roll back as many edits"(tree, rows) {
    const edit = () => {
      wide(tree, rows).delete("reattach");
      tree.node("missing");
    };
    return () => {
      try {
        tree.transaction(edit);
      } catch (error) {
        if (tree.size() !== 1) throw error;
      }
    };
  },
  walk: (tree, rows) => fill(driver(tree), rows).walk,
  load(_, rows) {
    const text = randomDocument(rows.length);
    return () => parse(text);
  },
};

export const SHAPE_NAMES = Object.keys(SHAPES);

/** Times a shape with a listener attached, so that every edit works out its change. */
export function measureGrowth(name: string, size: number): Reading {
  const rows = rowsOf(size);
  return time(() => {
    const tree = new Tree<Item>();
    let changes = 0;
    tree.onChange((event) => (changes += event.changes.length));
    return { run: (SHAPES[name] as Shape)(tree, rows), outcome: () => changes };
  });
}

/** The memory that stays in use after building a wide parent of `size` children and deleting it. */
export function measureLeftover(size: number): Reading {
  return weigh(() => {
    const tree = new Tree<Item>();
    tree.onChange(() => {});
    const run = () => {
      const parent = wide(tree, rowsOf(size, noParents));
      parent.childAt(size / 2)?.snapshot();
      parent.delete("cascade");
    };
    return { run, outcome: () => tree.size() };
  });
}
