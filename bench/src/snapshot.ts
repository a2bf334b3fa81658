import { Tree } from "@copse/core";
import { NODES, type Row, rowsOf, seeded } from "./inputs";
import { type Reading, type Trial, time } from "./trial";

/** In a tree with ten children a branch: the first root snapshot, or an edit and the next one. */
export function measureSnapshot(isFirst: boolean): Reading {
  const rows = rowsOf(NODES, (ids) => ids.map((_, at) => ids[Math.floor(at / 10) - 1] ?? null));
  return time(() => (isFirst ? firstSnapshot(rows) : renames(rows, 1000)));
}

function firstSnapshot(rows: Row[]): Trial {
  const tree = Tree.from(rows);
  return { run: () => tree.root().snapshot(), outcome: () => tree.size() };
}

/** Renames a random node and takes the root's snapshot, so many times. */
export function renames(rows: Row[], steps: number): Trial {
  const tree = Tree.from(rows);
  const below = seeded(5);
  tree.root().snapshot();
  const run = () => {
    for (let step = 0; step < steps; step++) {
      tree.node((rows[below(rows.length)] as Row).id).setData({ name: "Renamed", size: step });
      tree.root().snapshot();
    }
  };
  return { run, outcome: () => tree.size(), steps };
}
