/**
 * The most IDs that two lists have in the same order: those that need not move for `before` to
 * become `after`. Neither list may repeat an ID. O(n log n).
 *
 * @example
 * keptInOrder(["a", "b", "c"], ["b", "x", "c", "a"]); // Set { "b", "c" }
 */
export function keptInOrder(before: readonly string[], after: readonly string[]): Set<string> {
  const oldIndexes = new Map(before.map((id, index) => [id, index]));
  const rise = longestRise(after.flatMap((id) => oldIndexes.get(id) ?? []));
  return new Set(rise.map((index) => before[index] as string));
}

/** The values of a longest strictly rising subsequence of `values`. */
function longestRise(values: readonly number[]): number[] {
  /** For each length, where the rise of that length with the least last value ends. */
  const ends: number[] = [];
  const earlier = values.map((value, at) => {
    let low = 0;
    for (let high = ends.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((values[ends[middle] as number] as number) < value) low = middle + 1;
      else high = middle;
    }
    ends[low] = at;
    return low ? ends[low - 1] : undefined;
  });

  const rise: number[] = [];
  for (let at = ends.at(-1); at !== undefined; at = earlier[at]) rise.push(values[at] as number);
  return rise.reverse();
}
