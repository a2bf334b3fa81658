/** The values of a longest strictly rising subsequence of `values`. O(n log n). */
export function longestRise(values: readonly number[]): Set<number> {
  /** For each length, where the rise of that length with the least last value ends. */
  const ends: number[] = [];
  const before = values.map((value, at) => {
    let low = 0;
    for (let high = ends.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((values[ends[middle] as number] as number) < value) low = middle + 1;
      else high = middle;
    }
    ends[low] = at;
    return low ? ends[low - 1] : undefined;
  });

  const rise = new Set<number>();
  for (let at = ends.at(-1); at !== undefined; at = before[at]) rise.add(values[at] as number);
  return rise;
}
