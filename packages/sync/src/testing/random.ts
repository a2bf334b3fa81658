import { TreeError } from "@copse/core";

/** A small seeded generator (mulberry32). */
export function createRandom(seed) {
  let state = seed;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(next() * limit);
  return { below, chance: (odds) => next() < odds, pick: (items) => items[below(items.length)] };
}

/** Makes one random edit, on the IDs of `pool`, unless the tree refuses it. */
export function randomEdit(tree, { below, chance, pick }, pool) {
  const node = tree.getNode(pick(pool));
  const parent = (chance(0.5) && tree.getNode(pick(pool))) || tree.root();
  const value = () =>
    pick([0, 1, 2, [below(2)], { x: below(2) }, { x: 0, y: below(2) }, undefined]);
  const withField = (data) => JSON.parse(JSON.stringify({ ...data, [pick(["a", "b"])]: value() }));
  const rare = () => pick([{ banned: true }, { long: "x".repeat(4000) }, { long: "\ud800" }, null]);
  unlessRefused(() => {
    if (!node) parent.createChild(pick(pool), { index: below(4), data: withField({}) });
    else if (chance(0.4)) node.moveTo(parent, below(4));
    else if (chance(0.7)) node.updateData(chance(0.1) ? rare : withField);
    else node.delete(pick(["cascade", "reattach"]));
  });
}

export function unlessRefused(edit) {
  try {
    edit();
  } catch (error) {
    const codes = ["duplicate_id", "invalid_operation", "rule_violation", "invalid_data"];
    if (!(error instanceof TreeError) || !codes.includes(error.code)) throw error;
  }
}
