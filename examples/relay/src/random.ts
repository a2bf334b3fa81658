export interface Random {
  /** A whole number from 0 up to, but not including, `bound`. */
  below(bound: number): number;
  pick<T>(items: readonly T[]): T;
}

/** A linear congruential generator, of which only the high bits are used. */
export function createRandom(seed: number): Random {
  // Multiplying first sets neighbouring seeds far apart.
  let state = Math.imul(seed, 0x9e3779b1);
  const below = (bound: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  return { below, pick: <T>(items: readonly T[]) => items[below(items.length)] as T };
}
