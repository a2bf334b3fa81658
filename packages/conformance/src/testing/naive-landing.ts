// spec/landing.md, the slow and obvious way, with nothing of Copse's own landing.
import { ROOT, Tree, TreeError } from "@copse/core";
import { isSame } from "../first-difference";

/** A new tree with these nodes, which must list each parent before its children. */
export function treeOf(records) {
  const tree = new Tree();
  tree.apply(records.map(({ id, parent, data }) => ({ op: "create", id, parent, data })));
  return tree;
}

export const copyOf = (tree) => treeOf(tree.records());

const childIds = (tree, parent) =>
  [...tree.node(parent ?? ROOT).children()].map((child) => child.id());
const recordOf = (tree, id) => tree.records().find((record) => record.id === id);
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const field = (object, key) => (Object.hasOwn(object, key) ? object[key] : undefined);

/** Each rule is a method, so that a fault can replace it. */
export const landing = {
  /** The tree that the changes leave, and the ops that they came to. Throws a refusal. */
  land(present, changes) {
    const tree = copyOf(present);
    const ops = [];
    for (const change of changes) {
      const op = this[change.op](tree, change);
      if (!op) continue;
      tree.apply([op]);
      ops.push(op);
    }
    return { tree, ops };
  },

  create(tree, change) {
    const { id, parent, data } = change;
    const existing = recordOf(tree, id);
    if (existing?.parent === parent && isSame(existing.data, data)) return undefined;
    return { op: "create", id, parent, index: this.index(tree, change), data };
  },

  move(tree, change) {
    const { id, parent } = change;
    const [index, now] = [this.index(tree, change), recordOf(tree, id)];
    if (now?.parent === parent && now.index === index) return undefined;
    return { op: "move", id, parent, index };
  },

  index(tree, { id, parent, index, after, before }) {
    const others = childIds(tree, parent).filter((other) => other !== id);
    if (others.includes(after)) return others.indexOf(after) + 1;
    if (others.includes(before)) return others.indexOf(before);
    return Math.min(index, others.length);
  },

  set(tree, { id, previous, data: wanted }) {
    const current = tree.node(id).getData();
    const data = this.merge(previous, wanted, current);
    return isSame(data, current) ? undefined : { op: "set", id, data };
  },

  merge(previous, wanted, current) {
    if (isSame({ value: previous }, { value: wanted })) return current;
    const versions = [previous ?? {}, wanted, current];
    if (!versions.every(isObject)) return wanted;
    const fields = versions
      .flatMap(Object.keys)
      .map((key) => [key, this.merge(...versions.map((version) => field(version, key)))]);
    return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
  },

  delete(tree, { id, removed }) {
    if (removed[0].id !== id) throw new TreeError("invalid_argument", "Not its record.");
    if (!tree.hasNode(id)) return undefined;
    if (![...tree.node(id).traverse()].every((node) => this.wasSeen(node, removed))) {
      throw new TreeError("conflict", "Unseen work.");
    }
    return { op: "delete", id, strategy: "cascade" };
  },

  wasSeen: (node, removed) =>
    removed.some(({ id, data }) => id === node.id() && isSame(data, node.getData())),

  /** An event's changes with their neighbours, given the tree as it was before. */
  anchor(before, changes) {
    const tree = copyOf(before);
    return changes.map((change) => {
      const was = tree.hasNode(change.id) && this.neighbours(tree, change.id);
      tree.apply([change]);
      if (change.op === "set") return change;
      if (change.op === "delete") return { ...change, ...was };
      const from = was && { from: { ...change.from, ...was } };
      return { ...change, ...this.neighbours(tree, change.id), ...from };
    });
  },

  neighbours: (tree, id) => ({
    after: tree.node(id).previousSibling()?.id() ?? null,
    before: tree.node(id).nextSibling()?.id() ?? null,
  }),
};
