/** The size of the trees in the comparison. */
export const NODES = 100_000;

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

export function idsOf(count: number): string[] {
  return Array.from({ length: count }, (_, at) => `n${at}`);
}

/** For each ID, a random earlier one or the top level. */
export function randomParents(ids: readonly string[]): (string | null)[] {
  const below = seeded(1);
  return ids.map((_, at) => ids[below(at + 1) - 1] ?? null);
}

/** Random pairs of different IDs. */
export function randomPairs(ids: readonly string[], count: number): [string, string][] {
  const below = seeded(2);
  return Array.from({ length: count }, () => {
    const first = below(ids.length);
    return [ids[first], ids[(first + 1 + below(ids.length - 1)) % ids.length]] as [string, string];
  });
}

export interface Row {
  id: string;
  parent: string | null;
  data: { name: string; size: number };
  index: number;
}

/** The text of a document in a random shape, its keys in no helpful order. */
export function randomDocument(count: number): string {
  const ids = idsOf(count);
  const counts = new Map<string | null, number>();
  const rows = randomParents(ids).map((parent, at): Row => {
    const index = counts.get(parent) ?? 0;
    counts.set(parent, index + 1);
    return { id: ids[at] as string, parent, data: { name: `Node ${at}`, size: at }, index };
  });
  const below = seeded(3);
  const shuffled = rows.map((row) => ({ row, key: below(2 ** 30) })).sort((a, b) => a.key - b.key);
  return JSON.stringify(Object.fromEntries(shuffled.map(({ row }) => [row.id, row])));
}
