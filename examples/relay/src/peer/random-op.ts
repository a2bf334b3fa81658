import type { Op, Tree } from "@copse/core";
import type { Random } from "../random.js";

/** Every runtime picks from the same few IDs, so that their edits collide. */
const IDS = Array.from({ length: 8 }, (_, n) => `n${n}`);

// What runtimes tend to disagree on: the order of keys, text beyond the BMP, and doubles.
const KEYS = ["10", "9", "～", "🌳"];
const VALUES = [1 / 3, 1e-7, 2 ** 53, Number.MAX_VALUE, "𝒞opse \u2028\u0000", null, [0], { b: 1 }];

/** A change under `work` that the tree, as it is, will take. */
export function randomOp(tree: Tree<unknown>, random: Random): Op<unknown> {
  const id = random.pick(IDS);
  const node = tree.getNode(id);
  const parents = ["work", ...IDS].filter((other) => tree.hasNode(other) && !node?.contains(other));
  const place = { parent: random.pick(parents), index: random.below(4) };
  const field = { [random.pick(KEYS)]: random.pick(VALUES) };
  if (!node) return { op: "create", id, ...place, data: field };

  switch (random.pick(["move", "move", "set", "set", "delete"] as const)) {
    case "move":
      return { op: "move", id, ...place };
    case "set":
      return { op: "set", id, data: Object.assign({}, node.getData(), field) };
    case "delete":
      return { op: "delete", id, strategy: random.pick(["cascade", "reattach"] as const) };
  }
}
