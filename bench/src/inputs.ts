/** The size of the trees in the comparison. */
export const NODES = 100_000;

const UUID = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
const HEX = "0123456789abcdef";

/** A seeded generator of integers below a bound (xorshift), so that all get the same work. */
export function seeded(seed: number): (bound: number) => number {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

/** Random UUIDs, the same ones every time. Each is one flat string, as a parser would give it. */
export function idsOf(count: number): string[] {
  const below = seeded(7);
  const text = Buffer.alloc(UUID.length, "-");
  return Array.from({ length: count }, () => {
    for (let at = 0; at < UUID.length; at++) {
      if (UUID[at] === "x") text[at] = HEX.charCodeAt(below(HEX.length));
    }
    return text.toString("latin1");
  });
}

export interface Item {
  name: string;
  size: number;
}

function itemsOf(count: number): Item[] {
  return Array.from({ length: count }, (_, at) => ({ name: `Node ${at}`, size: at }));
}

/** For each ID, a random earlier one or the top level. */
export function randomParents(ids: readonly string[]): (string | null)[] {
  const below = seeded(1);
  return ids.map((_, at) => ids[below(at + 1) - 1] ?? null);
}

/** Random pairs of different IDs. */
export function randomPairs(rows: readonly Row[], count: number): [string, string][] {
  const below = seeded(2);
  const idAt = (at: number) => (rows[at % rows.length] as Row).id;
  return Array.from({ length: count }, () => {
    const first = below(rows.length);
    return [idAt(first), idAt(first + 1 + below(rows.length - 1))];
  });
}

export interface Row {
  id: string;
  parent: string | null;
  data: Item;
  index: number;
}

/** The rows of a tree, parents first. Its shape is random, unless `parentsOf` gives another. */
export function rowsOf(
  count: number,
  parentsOf: (ids: string[]) => readonly (string | null)[] = randomParents,
): Row[] {
  const ids = idsOf(count);
  const parents = parentsOf(ids);
  const counts = new Map<string | null, number>();
  return itemsOf(count).map((data, at) => {
    const parent = parents[at] ?? null;
    const index = counts.get(parent) ?? 0;
    counts.set(parent, index + 1);
    return { id: ids[at] as string, parent, data, index };
  });
}

/** Gives {@link rowsOf} a tree with every node at the top level. */
export const noParents = (): null[] => [];

/** The text of a document in a random shape, its keys in no helpful order. */
export function randomDocument(count: number, layOut: (row: Row) => object = (row) => row): string {
  const members = shuffled(rowsOf(count)).map(
    (row) => `"${row.id}":${JSON.stringify(layOut(row))}`,
  );
  return `{${members.join(",")}}`;
}

export function shuffled<T>(items: T[]): T[] {
  const below = seeded(6);
  for (let at = items.length - 1; at > 0; at--) {
    const other = below(at + 1);
    [items[at], items[other]] = [items[other] as T, items[at] as T];
  }
  return items;
}
