import { idsOf, NODES, type Row, randomDocument, randomPairs, randomParents } from "./inputs";
import type { Codec, Driver } from "./libraries/driver";
import { type Reading, time, weigh } from "./trial";

/** One row of the comparison. */
export interface Workload {
  readonly peers: readonly string[];
  /** Shown beside the others for scale. It does less, so it isn't compared. */
  readonly reference?: string;
  /** How many times better than the best peer Copse must be. */
  readonly floor: number;
  /** Puts a reading into the table's words. */
  readonly format: (reading: Reading) => string;
  readonly measure: (library: string) => Promise<Reading>;
}

/** Few enough for peers that take time in proportion to the number of siblings. */
const WIDE_MOVES = 10_000;

// Imported on demand, so that each process holds one library.
const DRIVERS: Record<string, () => Promise<{ driver: () => Driver }>> = {
  Copse: () => import("./libraries/copse"),
  "symbol-tree": () => import("./libraries/symbol-tree"),
  "tree-model": () => import("./libraries/tree-model"),
  "loro-crdt": () => import("./libraries/loro-crdt"),
};
const CODECS: Record<string, () => Promise<{ codec: Codec<unknown> }>> = {
  Copse: () => import("./libraries/copse"),
  "d3-hierarchy": () => import("./libraries/d3-hierarchy"),
  "performant-array-to-tree": () => import("./libraries/performant-array-to-tree"),
  "bare JSON": async () => ({ codec: { load: JSON.parse, save: JSON.stringify, rows: () => [] } }),
};

const milliseconds = ({ value }: Reading): string => `${value.toFixed(value < 100 ? 1 : 0)} ms`;

function onTrees(
  floor: number,
  measure: (driver: () => Driver, ids: string[]) => Reading,
  format = milliseconds,
): Workload {
  return {
    peers: ["symbol-tree", "tree-model", "loro-crdt"],
    floor,
    format,
    measure: async (library) => measure((await load(DRIVERS, library)).driver, idsOf(NODES)),
  };
}

function onText(
  peers: string[],
  measure: (codec: Codec<unknown>, text: string) => Reading,
): Workload {
  return {
    peers,
    reference: "bare JSON",
    floor: 1.2,
    format: milliseconds,
    measure: async (library) => measure((await load(CODECS, library)).codec, randomDocument(NODES)),
  };
}

function load<T>(modules: Record<string, () => Promise<T>>, library: string): Promise<T> {
  return modules[library]?.() ?? Promise.reject(new Error(`Unknown library ${library}`));
}

export function fill(
  tree: Driver,
  ids: readonly string[],
  parents: readonly (string | null)[],
): Driver {
  for (let at = 0; at < ids.length; at++) tree.create(ids[at] as string, parents[at] ?? null);
  return tree;
}

export const COMPARISON: Record<string, Workload> = {
  build: onTrees(1.5, (driver, ids) => {
    const parents = randomParents(ids);
    return time(() => {
      const tree = driver();
      return { run: () => fill(tree, ids, parents), outcome: tree.edges };
    });
  }),

  move: onTrees(1.5, (driver, ids) => {
    const pairs = randomPairs(ids, NODES);
    return time(() => {
      const tree = fill(driver(), ids, randomParents(ids));
      const run = () => {
        for (const pair of pairs) tree.moveBefore(pair[0], pair[1]);
      };
      return { run, outcome: tree.edges };
    });
  }),

  wide: onTrees(
    20,
    (driver, ids) => {
      const pairs = randomPairs(ids, WIDE_MOVES);
      return time(() => {
        const tree = fill(driver(), ids, []);
        let indexes = 0;
        const run = () => {
          for (const pair of pairs) {
            tree.moveBefore(pair[0], pair[1]);
            indexes += tree.index(pair[0]);
          }
        };
        return { run, outcome: () => [indexes, tree.edges()] };
      });
    },
    ({ value }) => `${((value * 1000) / WIDE_MOVES).toFixed(1)} µs a move`,
  ),

  walk: onTrees(1.2, (driver, ids) => {
    const tree = fill(driver(), ids, randomParents(ids));
    return time(() => {
      let total = 0;
      return { run: () => (total = tree.walk()), outcome: () => total };
    });
  }),

  memory: onTrees(
    1.25,
    (driver) =>
      weigh(() => {
        const tree = driver();
        const run = () => {
          const ids = idsOf(NODES);
          fill(tree, ids, randomParents(ids));
        };
        return { run, outcome: tree.edges };
      }),
    ({ value }) => `${Math.round(value / NODES)} B a node`,
  ),

  load: onText(["d3-hierarchy", "performant-array-to-tree"], (codec, text) =>
    time(() => {
      let tree: unknown;
      return {
        run: () => (tree = codec.load(text)),
        outcome: () => codec.rows(tree).map(({ id, parent, data }) => [id, parent, data]),
      };
    }),
  ),

  save: onText(["d3-hierarchy"], (codec, text) => {
    const tree = codec.load(text);
    return time(() => {
      let saved = "";
      const run = () => {
        saved = codec.save?.(tree) ?? "";
        // Reading a character makes the engine join a string that it had left in pieces.
        saved.charCodeAt(0);
      };
      const outcome = () =>
        Object.values<Row>(JSON.parse(saved)).sort((a, b) => (a.id < b.id ? -1 : 1));
      return { run, outcome };
    });
  }),

  diff: {
    peers: ["jsondiffpatch"],
    floor: 1,
    format: (reading) => `${milliseconds(reading)}, ${reading.bytes?.toLocaleString("en")} B`,
    measure: async (library) => (await import("./diff")).measureDiff(library),
  },

  snapshot: {
    peers: ["the first snapshot"],
    floor: 100,
    format: (reading) =>
      reading.value < 1 ? `${(reading.value * 1000).toFixed(1)} µs` : milliseconds(reading),
    measure: async (library) => (await import("./snapshot")).measureSnapshot(library !== "Copse"),
  },
};
