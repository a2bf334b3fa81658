// Lists of objects that are beside the children, and so end up as data.
import { list } from "../parts/columns";
import { type Item, isMapping, listAt } from "../parts/item";
import { show } from "../parts/problems";
import { isNode } from "./children-key";
import type { Doubt, Finding } from "./inference";

/** Each node comes with the key of its children. A list that leads to more children is a doubt. */
export function otherLists(
  nodes: readonly { item: Item; key: string }[],
): Finding<null> | Doubt | undefined {
  const others = new Set<string>();
  for (const { item, key } of nodes) {
    for (const [other, value] of isMapping(item) ? item.entries : []) {
      if (other === key || !("items" in value)) continue;
      if (value.items.some((each) => listAt(each, key)?.some(isMapping))) {
        const saw = `the children are under ${show(key)}, but there are more of them within ${show(other)}`;
        return { line: value.line, saw, options: ["childrenKey", "style=maps"] };
      }
      if (value.items.length && value.items.every(isNode)) others.add(other);
    }
  }
  if (!others.size) return undefined;
  const saw = `the lists under ${list([...others])} are not those of the children`;
  return { value: null, saw, so: "their objects are data, not nodes", options: ["childrenKey"] };
}
