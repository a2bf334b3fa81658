import { type RecordInput, Tree } from "@copse/core";
import { refuse, show } from "./problems";

/** Two nodes that are joined, or one on its own. The data goes to the one further from the root. */
export type Edge = readonly [from: string, to?: string, data?: unknown];

/** Hangs undirected edges from a root. They must join every node to it in just one way. */
export function orient(
  edges: readonly Edge[],
  root: string,
  lineOf: (edge: number) => number,
): Tree {
  const around = new Map<string, [other: string, edge: number][]>();
  const join = (from: string, to: string, edge: number) =>
    around.get(from)?.push([to, edge]) ?? around.set(from, [[to, edge]]);
  edges.forEach(([from, to], edge) => {
    if (to === undefined) return;
    join(from, to, edge);
    join(to, from, edge);
  });

  const reached = new Map<string, RecordInput & { edge?: number }>([
    [root, { id: root, parent: null }],
  ]);
  // A map's iterator also visits what is added on the way.
  for (const { id: parent, edge: way } of reached.values()) {
    for (const [id, edge] of around.get(parent) ?? []) {
      if (edge === way) continue;
      if (reached.has(id)) {
        refuse(
          lineOf(edge),
          `the edge between ${show(parent)} and ${show(id)} closes a cycle.`,
          "schema",
        );
      }
      reached.set(id, { id, parent, data: edges[edge]?.[2], edge });
    }
  }
  edges.forEach(([from], edge) => {
    if (!reached.has(from)) {
      refuse(lineOf(edge), `${show(from)} is not joined to the root.`, "schema");
    }
  });
  return Tree.from(reached.values());
}
