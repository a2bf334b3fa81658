import { Tree, type TreeNode } from "@copse/core";
import { parse, stringify } from "@copse/json";
import { fill } from "./comparison";
import { idsOf, randomDocument, randomPairs, randomParents } from "./inputs";
import { driver } from "./libraries/copse";
import { type Reading, time, weigh } from "./trial";

/** Given an empty tree and IDs, sets up a shape and returns the work: about one step an ID. */
type Shape = (tree: Tree, ids: string[]) => () => unknown;

const random = (tree: Tree, ids: string[]) => fill(driver(tree), ids, randomParents(ids));
const chain = (tree: Tree, ids: string[]) => fill(driver(tree), ids, [null, ...ids]);

function wide(tree: Tree, ids: string[]): TreeNode {
  const parent = tree.root().createChild("parent");
  for (const id of ids) parent.createChild(id);
  return parent;
}

/** A tenth of the IDs, spread over the tree and out of order. */
const selection = (ids: string[]) => ids.filter((_, at) => at % 10 === 1).reverse();

const SHAPES: Record<string, Shape> = {
  build(tree, ids) {
    const parents = randomParents(ids);
    return () => fill(driver(tree), ids, parents);
  },
  move(tree, ids) {
    const { moveBefore } = random(tree, ids);
    const pairs = randomPairs(ids, ids.length);
    return () => pairs.map(([id, other]) => moveBefore(id, other));
  },
  "wide: move, then `index()`"(tree, ids) {
    wide(tree, ids);
    const pairs = randomPairs(ids, ids.length);
    return () => pairs.map(([id, other]) => tree.node(id).moveBefore(other).index());
  },
  "wide: prepend"(tree, ids) {
    return () => ids.map((id) => tree.root().createChild(id, 0));
  },
  "wide: delete from the front"(tree, ids) {
    const parent = wide(tree, ids);
    return () => ids.map(() => parent.childAt(0)?.delete());
  },
  "wide: reattach all"(tree, ids) {
    const parent = wide(tree, ids);
    return () => parent.delete("reattach", { inPlace: true });
  },
  "wide: `moveToGap` of a tenth"(tree, ids) {
    const parent = wide(tree, ids);
    return () => tree.moveToGap(selection(ids), parent, ids.length / 2);
  },
  "wide: save"(tree, ids) {
    wide(tree, ids);
    return () => stringify(tree);
  },
  "chain: build, walk and delete"(tree, ids) {
    return () => {
      chain(tree, ids).walk();
      tree.root().childAt(0)?.delete("cascade");
    };
  },
  "chain: build by moving leaves"(tree, ids) {
    wide(tree, ids);
    return () => ids.map((id, at) => tree.node(id).moveTo(ids[at - 1] ?? null));
  },
  "chain: `moveToGap` of a tenth"(tree, ids) {
    chain(tree, ids);
    return () => tree.moveToGap(selection(ids), null, 0);
  },
  "roll back as many edits"(tree, ids) {
    const edit = () => {
      wide(tree, ids).delete("reattach");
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
  walk: (tree, ids) => random(tree, ids).walk,
  load(_, ids) {
    const text = randomDocument(ids.length);
    return () => parse(text);
  },
};

export const SHAPE_NAMES = Object.keys(SHAPES);

/** Times a shape with a listener attached, so that every edit works out its change. */
export function measureGrowth(name: string, size: number): Reading {
  const ids = idsOf(size);
  return time(() => {
    const tree = new Tree();
    let changes = 0;
    tree.onChange((event) => (changes += event.changes.length));
    return { run: (SHAPES[name] as Shape)(tree, ids), outcome: () => changes };
  });
}

/** The memory that stays in use after building a wide parent of `size` children and deleting it. */
export function measureLeftover(size: number): Reading {
  return weigh(() => {
    const tree = new Tree();
    tree.onChange(() => {});
    const run = () => {
      const parent = wide(tree, idsOf(size));
      parent.childAt(size / 2)?.snapshot();
      parent.delete("cascade");
    };
    return { run, outcome: () => tree.size() };
  });
}
