import { NODES, noParents, type Row, randomDocument, randomPairs, rowsOf } from "./inputs";
import { type Codec, type Driver, fill } from "./libraries/driver";
import { durationOf, type Reading, type Trial, time, weigh } from "./trial";

/** One row of the comparison. */
export interface Workload {
  readonly peers: readonly string[];
  /** Shown beside the others for scale. It is no library and does less, so it sets no floor. */
  readonly reference?: string;
  /** How many times better than the best peer Copse must be. */
  readonly floor: number;
  /** Puts a reading into the table's words. */
  readonly format: (reading: Reading) => string;
  readonly measure: (library: string) => Promise<Reading>;
}

/** Few enough that what a library sets up for its first index counts. */
const WIDE_MOVES = 1000;

// Imported on demand, so that each process holds one library.
const DRIVERS: Record<string, () => Promise<{ driver: () => Driver }>> = {
  Copse: () => import("./libraries/copse"),
  "symbol-tree": () => import("./libraries/symbol-tree"),
  "tree-model": () => import("./libraries/tree-model"),
  "loro-crdt": () => import("./libraries/loro-crdt"),
  "by hand": () => import("./libraries/by-hand"),
};
const CODECS: Record<string, () => Promise<{ codec: Codec<unknown> }>> = {
  Copse: () => import("./libraries/copse"),
  "d3-hierarchy": () => import("./libraries/d3-hierarchy"),
  "performant-array-to-tree": () => import("./libraries/performant-array-to-tree"),
  "bare JSON": async () => ({ codec: { load: JSON.parse, save: JSON.stringify, rows: () => [] } }),
};

const duration = ({ value }: Reading): string => durationOf(value);

function onTrees(
  floor: number,
  measure: (driver: () => Driver) => Reading,
  format = duration,
): Workload {
  return {
    peers: ["symbol-tree", "tree-model", "loro-crdt"],
    reference: "by hand",
    floor,
    format,
    measure: async (library) => measure((await load(DRIVERS, library)).driver),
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
    format: duration,
    measure: async (library) => measure((await load(CODECS, library)).codec, randomDocument(NODES)),
  };
}

function load<T>(modules: Record<string, () => Promise<T>>, library: string): Promise<T> {
  return modules[library]?.() ?? Promise.reject(new Error(`Unknown library ${library}`));
}

/** The IDs and data are made beforehand, so that they don't count. */
export function building(driver: () => Driver): () => Trial {
  const rows = rowsOf(NODES);
  return () => {
    const tree = driver();
    return { run: () => fill(tree, rows), outcome: tree.edges };
  };
}

export const COMPARISON: Record<string, Workload> = {
  build: onTrees(1.5, (driver) => time(building(driver))),

  move: onTrees(1.5, (driver) => {
    const rows = rowsOf(NODES);
    const pairs = randomPairs(rows, NODES);
    return time(() => {
      const tree = fill(driver(), rows);
      const run = () => {
        for (const pair of pairs) tree.moveBefore(pair[0], pair[1]);
      };
      return { run, outcome: tree.edges };
    });
  }),

  wide: onTrees(
    20,
    (driver) => {
      const rows = rowsOf(NODES, noParents);
      const pairs = randomPairs(rows, WIDE_MOVES);
      return time(() => {
        const tree = fill(driver(), rows);
        let indexes = 0;
        const run = () => {
          for (const pair of pairs) {
            tree.moveBefore(pair[0], pair[1]);
            indexes += tree.index(pair[0]);
          }
        };
        return { run, outcome: () => [indexes, tree.edges()], steps: WIDE_MOVES };
      });
    },
    (reading) => `${duration(reading)} a move`,
  ),

  walk: onTrees(1.2, (driver) => {
    const tree = fill(driver(), rowsOf(NODES));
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
        return { run: () => fill(tree, rowsOf(NODES)), outcome: tree.edges };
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

  app: {
    peers: ["Immer", "Mutative", "mobx-keystone"],
    floor: 1,
    format: (reading) => `${duration(reading)} an edit`,
    measure: async (library) => (await import("./app")).measureApp(library),
  },

  diff: {
    peers: ["jsondiffpatch"],
    floor: 1,
    format: (reading) => `${duration(reading)}, ${reading.bytes?.toLocaleString("en")} B`,
    measure: async (library) => (await import("./diff")).measureDiff(library),
  },

  snapshot: {
    peers: ["the first snapshot"],
    floor: 100,
    format: duration,
    measure: async (library) => (await import("./snapshot")).measureSnapshot(library !== "Copse"),
  },
};
