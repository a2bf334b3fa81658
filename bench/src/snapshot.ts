import { Tree } from "@copse/core";
import { idsOf, NODES, seeded } from "./inputs";
import { type Reading, time } from "./trial";

/** In a tree with ten children a branch: the first root snapshot, or an edit and the next one. */
export function measureSnapshot(first: boolean): Reading {
  const ids = idsOf(NODES);
  const records = ids.map((id, at) => ({ id, parent: ids[Math.floor(at / 10) - 1] ?? null }));
  const repeats = first ? 1 : 1000;
  const reading = time(() => {
    const tree = Tree.from(records);
    const below = seeded(5);
    if (!first) tree.root().snapshot();
    const run = () => {
      for (let turn = 0; turn < repeats; turn++) {
        if (!first) tree.node(ids[below(NODES)] as string).setData(turn);
        tree.root().snapshot();
      }
    };
    return { run, outcome: () => tree.size() };
  });
  return { ...reading, value: reading.value / repeats };
}
