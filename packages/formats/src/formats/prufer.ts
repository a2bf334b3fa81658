import { labelOf } from "@copse/algorithms";
import { type Tree, TreeError, type TreeNode } from "@copse/core";
import { defineFormat } from "../define-format";
import { orient } from "../parts/orient";
import { cannotWrite, refuseAt, show } from "../parts/problems";

/** Options for reading `prufer`. */
export interface PruferOptions {
  /** The node to hang the tree from. The greatest unless given. */
  readonly root?: string;
}

/** A Prüfer code: n − 2 numbers for a tree of the nodes 1 to n, or from 0 if the code has a 0. */
export const prufer = /* @__PURE__ */ defineFormat<PruferOptions, Record<string, never>>({
  name: "prufer",
  extensions: [".prufer"],
  recognise: (start) => /^\d[\d ,]*$/.test(start.trimEnd()),

  read(text, options) {
    const words = [...text.matchAll(/[^\s,;[\](){}]+/g)];
    const first = words.some(([word]) => /^0+$/.test(word)) ? 0 : 1;
    const last = words.length + 1 + first;
    const code = words.map(({ 0: word, index }) => {
      if (/^\d+$/.test(word) && Number(word) <= last) return Number(word) - first;
      return refuseAt(text, index, `${show(word)} is not a number from ${first} to ${last}.`);
    });
    return fromCode(code, first, options);
  },

  write(tree) {
    const nodes = tree.root().descendants("post-order");
    if (tree.root().childCount() !== 1 || nodes.length < 2) {
      cannotWrite("A Prüfer code needs one top-level node, with at least one node below it.");
    }
    // Nodes that aren't labelled 1 to n are numbered in post-order, which a reader gives back.
    const labels = new Set(nodes.map(labelOf));
    const isLabelled = nodes.every((_, at) => labels.has(`${at + 1}`));
    const numbers = new Map(nodes.map((node, at) => [node, isLabelled ? +labelOf(node) - 1 : at]));

    // A leaf's neighbour is what is left of the XOR of all those that it had.
    const degrees = nodes.map(() => 0);
    const neighbours = nodes.map(() => 0);
    const toggle = (a: number, b: number) => (neighbours[a] = (neighbours[a] as number) ^ b);
    for (const node of nodes.slice(0, -1)) {
      const [a, b] = [node, node.parent()].map((end) => numbers.get(end as TreeNode)) as [
        number,
        number,
      ];
      for (const end of [a, b]) (degrees[end] as number)++;
      toggle(a, b);
      toggle(b, a);
    }
    const code: number[] = [];
    pluck(degrees, (leaf) => {
      const neighbour = neighbours[leaf] as number;
      toggle(neighbour, leaf);
      code.push(neighbour + 1);
      return neighbour;
    });
    return `${code.slice(0, -1).join(" ")}\n`;
  },
});

/**
 * One of the nⁿ⁻² trees on the nodes 1 to `size`: that whose Prüfer code is `index` in base `size`.
 *
 * @example
 * nthLabelledTree(4, 15n); // the code 4 4: the nodes 1, 2 and 3 under 4
 * @throws `TreeError` `invalid_argument` unless `index` is from 0 to nⁿ⁻² − 1.
 */
export function nthLabelledTree(size: number, index: bigint, options: PruferOptions = {}): Tree {
  if (!Number.isInteger(size) || size < 1 || typeof index !== "bigint") {
    throw new TreeError("invalid_argument", "Expected a size of 1 or more, and a bigint index.");
  }
  const code = Array<number>(Math.max(size - 2, 0));
  let rest = index;
  for (let at = code.length - 1; at >= 0; at--) {
    code[at] = Number(rest % BigInt(size));
    rest /= BigInt(size);
  }
  if (rest || index < 0n) {
    throw new TreeError(
      "invalid_argument",
      `The index must be 0 or more, and below ${size}^${code.length}.`,
    );
  }
  return size === 1 ? orient([], "1", () => 1) : fromCode(code, 1, options);
}

/** `code` counts from 0, and the IDs from `first`. Children come in the order of their numbers. */
function fromCode(code: readonly number[], first: number, options: PruferOptions): Tree {
  const last = code.length + 1;
  const { root = `${last + first}` } = options;
  const degrees = Array<number>(last + 1).fill(1);
  if (!degrees.some((_, node) => root === `${node + first}`)) {
    throw new TreeError("invalid_argument", `The root must be from ${first} to ${last + first}.`);
  }
  for (const node of code) (degrees[node] as number)++;
  const edges: [number, number][] = [];
  let at = 0;
  pluck(degrees, (leaf) => {
    const neighbour = code[at++] ?? last;
    edges.push([leaf + first, neighbour + first]);
    return neighbour;
  });
  // Among the edges at one node, this is the order of their other ends.
  edges.sort(([a, b], [c, d]) => a + b - c - d);
  return orient(
    edges.map(([a, b]) => [`${a}`, `${b}`]),
    root,
    () => 1,
  );
}

/** Removes the least leaf until one node is left. `take` gives that leaf's neighbour. O(n). */
function pluck(degrees: number[], take: (leaf: number) => number): void {
  let scanned = degrees.indexOf(1);
  for (let leaf = scanned, left = degrees.length; left > 1; left--) {
    const neighbour = take(leaf);
    const isNext = --(degrees[neighbour] as number) === 1 && neighbour < scanned;
    if (!isNext) scanned = degrees.indexOf(1, scanned + 1);
    leaf = isNext ? neighbour : scanned;
  }
}
