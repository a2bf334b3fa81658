// Nodes whose children are an object, with their names for keys, as `npm ls --json` prints them.
import { list } from "../parts/columns";
import { field, type Item, isMapping, type Mapping } from "../parts/item";
import { isNode } from "./children-key";
import type { Finding } from "./inference";

/** These need not recur to be children. */
const TELLING = /^children$|dependencies$/i;

/** The top-level nodes, each with a list of `children`, if they have such objects instead. */
export function keyedChildren(tops: readonly Item[]): Finding<Item[]> | undefined {
  if (!tops.every(isNode)) return undefined;
  const keys = new Set<string>();
  for (const top of tops as Mapping[]) {
    for (const key of top.entries.keys()) {
      const below = membersAt(top, key);
      const recurs = () => below.some(([, child]) => membersAt(child, key).length);
      if (below.length && (TELLING.test(key) || recurs())) keys.add(key);
    }
  }
  if (!keys.size) return undefined;
  return {
    value: withLists(tops as Mapping[], keys),
    saw: `there are objects of nodes under ${list([...keys])}`,
    so: "those are the children, and their keys the labels",
    options: ["style=maps"],
  };
}

function membersAt(node: Item, key: string): [string, Mapping][] {
  const inner = field(node, key);
  const members = inner && isMapping(inner) ? [...inner.entries] : [];
  return members.every(([, each]) => isMapping(each)) ? (members as [string, Mapping][]) : [];
}

function withLists(tops: readonly Mapping[], keys: ReadonlySet<string>): Mapping[] {
  const copies = tops.map(({ line, entries }) => ({ line, entries: new Map(entries) }));
  const pending: Mapping[] = [...copies];
  for (const node of pending) {
    const items: Mapping[] = [];
    for (const key of [...node.entries.keys()].filter((key) => keys.has(key))) {
      const members = membersAt(node, key);
      if (members.length || key === "children") node.entries.delete(key);
      for (const [name, { line, entries }] of members) {
        const label = { line, value: name, text: name };
        const child = { line, entries: new Map<string, Item>([["name", label], ...entries]) };
        items.push(child);
        pending.push(child);
      }
    }
    if (items.length) node.entries.set("children", { line: node.line, items });
  }
  return copies;
}
