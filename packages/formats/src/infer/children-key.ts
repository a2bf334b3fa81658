// The key under which nested objects have their children.
import { list } from "../parts/columns";
import { field, type Item, isFilled, isMapping, listAt, type Mapping } from "../parts/item";
import type { Doubt, Finding } from "./inference";
import { UPWARD } from "./titles";

/** These need no other evidence than a list of nodes. A writer keeps data off them. */
export const USUAL_CHILDREN = ["children", "Children", "items", "nodes", "contents", "subRows"];

/** An object with more keys is a map, not a node. */
const MAX_FIELDS = 200;

/** How many keys are tried, each on all the objects. */
const MAX_TRIED = 20;

const NAMING =
  /^(id|key|code|name|label|title|text|caption)$|[ _a-z](Name|Id|ID|Title)$|_(name|id|title)$/;

/** Whether an object has something to be called by. */
export function isNode(item: Item): boolean {
  if (!isMapping(item)) return false;
  for (const [key, value] of item.entries) {
    if ("value" in value && (NAMING.test(key) || NAMING.test(key.toLowerCase()))) return true;
  }
  return false;
}

/**
 * The key at each level, such as `countries` and then `cities`. The last serves all levels below.
 * A key that recurs in its own list wins over one that doesn't, such as `tags`.
 */
export function childrenKeys(top: readonly Item[]): Finding<string[]> | Doubt | undefined {
  const keys: string[] = [];
  for (let level = top; keys.length < 100; ) {
    const here = level;
    const below = (key: string) => here.flatMap((item) => listAt(item, key) ?? []);
    const recurs = (key: string) => below(key).some((child) => listAt(child, key));
    const all = keysOfNodes(level);
    const usual = USUAL_CHILDREN.filter((key) => all.includes(key)).slice(0, 1);
    const [key, ...rivals] =
      usual[0] === "children"
        ? usual
        : ([all.slice(0, MAX_TRIED).filter(recurs), usual].find(({ length }) => length) ?? all);
    if (key === undefined) break;
    if (rivals.length) {
      const saw = `each of ${list([key, ...rivals])} could hold the children`;
      return { line: (level[0] as Item).line, saw, options: ["childrenKey"] };
    }
    keys.push(key);
    if (key === "children" || recurs(key)) break;
    level = below(key);
  }
  if (!keys.length) return undefined;
  const isUsual = keys.length === 1 && USUAL_CHILDREN.includes(keys[0] as string);
  return {
    value: keys,
    saw: `there are lists of nodes under ${list(keys)}`,
    so: "those are the children",
    options: isUsual ? [] : ["childrenKey"],
    isUsual,
  };
}

function keysOfNodes(level: readonly Item[]): string[] {
  const keys = new Set<string>();
  for (const item of level.filter(isMapping)) {
    const isNamed = isNode(item);
    for (const [key, value] of item.entries) {
      if (keys.has(key) || !("items" in value)) continue;
      const { items } = value;
      const isNested = items.some((child) => listAt(child, key)) && items.every(isMapping);
      const isNodes =
        items.length > 0 &&
        ((isNamed && items.every(isNode)) || items.every((child) => isCopy(item, child)));
      const isChildren = key === "children" && (isNamed || items.some(isMapping));
      if (isChildren || isNested || isNodes) keys.add(key);
    }
  }
  return [...keys];
}

/** Whether a child is like its parent, and holds no object. Its keys may be in any language. */
function isCopy(parent: Mapping, child: Item): boolean {
  return areAlike(parent, child) && ![...(child as Mapping).entries.values()].some(isMapping);
}

/** Whether two objects have mostly the same fields, as a node and its child do. */
export function areAlike(one: Mapping, other: Item | undefined): boolean {
  const fieldsOf = ({ entries }: Mapping) =>
    [...entries.keys()].filter((key) => isFilled(entries.get(key)));
  if (!other || !isMapping(other) || one.entries.size > MAX_FIELDS) return false;
  const shared = fieldsOf(one).filter((key) => field(other, key)).length;
  return shared > 0 && shared * 3 >= fieldsOf(one).length + fieldsOf(other).length;
}

/** The key of a flat list's children, where it holds the IDs of other objects, not the objects. */
export function childIds(items: readonly Item[]): Finding<string> | undefined {
  const ids = new Set(
    items
      .map((item) => field(item, "id"))
      .filter(isFilled)
      .map(({ text }) => text),
  );
  const keys = new Set<string>();
  for (const { entries } of ids.size ? items.filter(isMapping) : []) {
    for (const [key, value] of entries) if ("items" in value) keys.add(key);
  }
  const key = [...keys].slice(0, MAX_TRIED).find((key) => {
    const lists = items.map((item) => listAt(item, key) ?? []);
    const listed = lists.flat();
    if (!listed.every(isFilled)) return false;
    const known = new Set(listed.map(({ text }) => text).filter((text) => ids.has(text)));
    if (/child|^(kids|sub)/i.test(key)) return known.size > 0;
    // Under any other key, the lists must name no object twice, and leave one to be the top.
    const isTree = known.size === listed.length && known.size < ids.size;
    return isTree && !UPWARD.test(key) && lists.some(({ length }) => length > 1);
  });
  if (key === undefined) return undefined;
  const saw = `the lists under ${list([key])} hold the IDs of other objects`;
  return { value: key, saw, so: "those are the children", options: ["childrenKey"] };
}
