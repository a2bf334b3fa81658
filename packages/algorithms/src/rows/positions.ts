import { keptInOrder, type TreeNode } from "@copse/core";

/** Where a table has a row. */
export interface Place {
  readonly parent: string | null;
  readonly index: number | undefined;
}

/** Positions lie strictly between this and its negative, so that any `INTEGER` column holds them. */
const LIMIT = 2 ** 31;

/** The gap left at an end of a list: 14 halvings at one spot, or 131,071 appends to reach the limit. */
const STEP = 2 ** 14;

/**
 * Gives a position to each displaced node, and to any sibling that has to make room. The `places`
 * of all other nodes must be in the tree's order.
 */
export function positionsFor<T>(
  displaced: readonly TreeNode<T>[],
  places: ReadonlyMap<string, Place>,
): Map<TreeNode<T>, number> {
  const positions = new Map<TreeNode<T>, number>();
  const unplaced = new Set(displaced);

  const savedPosition = (node: TreeNode<T>): number | undefined => {
    const place = places.get(node.stringId());
    return place?.parent === node.parentId() ? place.index : undefined;
  };
  const positionOf = (node: TreeNode<T>) => positions.get(node) ?? (savedPosition(node) as number);
  const place = (node: TreeNode<T>, position: number): void => {
    positions.set(node, position);
    unplaced.delete(node);
  };

  /** The siblings from `first` to `last`, and up to the nearest placed one on each side. */
  function runAround(first: TreeNode<T>, last = first): Run<T> {
    let before = first.previousSibling();
    for (; before && unplaced.has(before); before = before.previousSibling()) first = before;
    let after = last.nextSibling();
    while (after && unplaced.has(after)) after = after.nextSibling();
    const nodes: TreeNode<T>[] = [];
    for (let at: TreeNode<T> | undefined = first; at && at !== after; at = at.nextSibling()) {
      nodes.push(at);
    }
    const low = before ? positionOf(before) : -LIMIT;
    return { nodes, low, high: after ? positionOf(after) : LIMIT };
  }

  /** Leaves as many nodes as it can at the positions that they have. */
  function keepPositions({ nodes, low, high }: Run<T>): void {
    const holders = new Map<number, string>();
    for (const node of nodes) {
      const position = savedPosition(node);
      const fits = typeof position === "number" && low < position && position < high;
      if (fits) holders.set(position, node.stringId());
    }
    const kept = keptInOrder(
      [...holders].sort(([a], [b]) => a - b).map(([, id]) => id),
      nodes.map((node) => node.stringId()),
    );
    for (const node of nodes) if (kept.has(node.stringId())) place(node, positionOf(node));
  }

  /**
   * Takes in twice as many siblings until they can be spread out. A longer run must get wider gaps,
   * so that the more a renumbering costs, the longer it is until the next.
   */
  function findRoom(start: TreeNode<T>): Run<T> {
    let run = runAround(start);
    let neededGap = 1;
    while (gapIn(run) < neededGap && !isWholeList(run)) {
      let first = run.nodes[0] as TreeNode<T>;
      let last = run.nodes.at(-1) as TreeNode<T>;
      for (let step = 0; step < run.nodes.length / 2; step++) {
        first = first.previousSibling() ?? first;
        last = last.nextSibling() ?? last;
      }
      run = runAround(first, last);
      neededGap = 8 * Math.sqrt(run.nodes.length);
    }
    return run;
  }

  const startsRun = (node: TreeNode<T>) => !unplaced.has(node.previousSibling() as TreeNode<T>);
  for (const node of displaced.filter(startsRun)) keepPositions(runAround(node));
  // Placing a run removes its nodes from the set, so that this loop skips them.
  for (const start of unplaced) {
    const run = findRoom(start);
    const { first, gap } = spread(run);
    for (const [at, node] of run.nodes.entries()) place(node, first + at * gap);
  }
  return positions;
}

/** Adjacent siblings, whose positions must lie strictly between `low` and `high`. */
interface Run<T> {
  readonly nodes: readonly TreeNode<T>[];
  readonly low: number;
  readonly high: number;
}

function isWholeList<T>({ low, high }: Run<T>): boolean {
  return low === -LIMIT && high === LIMIT;
}

/** The widest even gap that fits. The bounds may be fractions, from rows that were there before. */
function gapIn<T>({ nodes, low, high }: Run<T>): number {
  return Math.floor((Math.ceil(high) - Math.floor(low)) / (nodes.length + 1));
}

/** Spaces a run evenly. At an end of the list it stays compact, to leave room for more. */
function spread<T>(run: Run<T>): { first: number; gap: number } {
  const { nodes, low, high } = run;
  if (isWholeList(run)) {
    return { first: 0, gap: Math.min(STEP, Math.ceil(gapIn(run) / 4)) };
  }
  const isAtEnd = low === -LIMIT || high === LIMIT;
  const gap = isAtEnd ? Math.min(STEP, gapIn(run)) : gapIn(run);
  return {
    first: low === -LIMIT ? Math.ceil(high) - nodes.length * gap : Math.floor(low) + gap,
    gap,
  };
}
