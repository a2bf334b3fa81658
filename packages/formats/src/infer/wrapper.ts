// Where in a JSON or YAML document the nodes are.
import { TreeError } from "@copse/core";
import { list, valuesIn } from "../parts/columns";
import { field, type Item, isFilled, isMapping, listAt, type Mapping } from "../parts/item";
import { objectTable } from "../parts/object-table";
import { show } from "../parts/problems";
import { areAlike, childIds, childrenKeys, isNode, USUAL_CHILDREN } from "./children-key";
import { tabulated } from "./column-lists";
import { envelope, opened } from "./envelope";
import { provenHierarchy } from "./hierarchy";
import { certain, type Doubt, type Finding } from "./inference";
import { keyedChildren } from "./keyed-children";
import { keyedLists, keyedObjects } from "./keyed-nodes";
import { asWhole } from "./top-level";

/** Options for finding nodes among other JSON. */
export interface WrapperOptions {
  /** The keys that lead to the nodes, with dots between: `"data.items"`. Found unless given. */
  readonly within?: string;
}

type Found = Finding<Item[]> | Doubt | undefined;

/** How many keys deep a wrapper is searched. */
const MAX_WRAPPING = 6;
/** How long a list may be to count as a wrapper. */
const MAX_WRAPPERS = 10;

/** The top-level nodes, or the rows, if the document has objects that make a tree. */
export function findNodes(top: Item, { within }: WrapperOptions): Found {
  if (within !== undefined) {
    const inner = follow(top, within);
    if ("items" in inner) return enveloped(inner.items) ?? certain(inner.items);
    const keyed = isMapping(inner) && (tabulated(inner) ?? keyedNodes(inner) ?? keyedLists(inner));
    return certain(keyed || [inner]);
  }
  const tops = "items" in top ? top.items : [top];
  const keyed = keyedChildren(tops);
  if (keyed && !childrenKeys(tops) && !areRows(tops)) return keyed;
  if ("items" in top) {
    const { items } = top;
    const inner = rowsInList(items);
    if (inner) return inner;
    if (isTree(items)) return treeListing(items) ?? certain(items);
    return enveloped(items) ?? (items.every(isNode) ? certain(items) : undefined);
  }
  if (!isMapping(top)) return undefined;
  if (isTopNode(top)) return certain([top]);
  const rows = linkedColumns(top);
  if (rows) {
    const saw = "the lists are the columns of a table";
    return { value: rows, saw, so: "each row is a node", options: ["style=maps"] };
  }
  const children = top.entries.size === 1 ? listAt(top, "children") : undefined;
  return children?.some(isMapping) ? certain(children) : wrapped(top);
}

function follow(top: Item, within: string): Item {
  const inner =
    field(top, within) ??
    within.split(".").reduce<Item | undefined>((item, key) => item && field(item, key), top);
  if (inner) return inner;
  throw new TreeError("invalid_argument", `There is nothing at ${show(within)}.`);
}

function wrapped(top: Mapping): Found {
  const places: { path: string; around: Mapping; nodes: Item[] }[] = [];
  const pending = [{ around: top, keys: [] as string[] }];
  for (const { around, keys } of pending) {
    const keyed =
      linkedColumns(around) ?? keyedNodes(around) ?? (around === top ? keyedLists(top) : undefined);
    if (keyed) {
      places.push({ path: keys.join("."), around, nodes: keyed });
      continue;
    }
    for (const [key, value] of around.entries) {
      const nodes = "items" in value ? (enveloped(value.items)?.value ?? value.items) : [value];
      const isHere =
        "items" in value ? holdsTree(key, nodes) : isMapping(value) && isTopNode(value);
      if (isHere) places.push({ path: [...keys, key].join("."), around, nodes });
      else if (isMapping(value) && keys.length < MAX_WRAPPING)
        pending.push({ around: value, keys: [...keys, key] });
    }
  }
  const [first] = places;
  if (!first) return undefined;
  const paths = list(places.map(({ path }) => path || "."));
  // Several nodes under their own keys, as a browser keeps its bookmarks, are one forest.
  const siblings = new Set(first.around.entries.values());
  const isForest = places.every(({ nodes: [node] }) => siblings.has(node as Item));
  if (places.length > 1 && !isForest) {
    return { line: top.line, saw: `each of ${paths} holds a tree`, options: ["within"] };
  }
  const nodes = places.flatMap((place) => place.nodes);
  const taken = new Set(nodes);
  const isLeftOut = ([, item]: [string, Item]) =>
    !taken.has(item) && areAlike(nodes[0] as Mapping, item);
  const [leaf] = (isForest && first.path && [...first.around.entries].find(isLeftOut)) || [];
  if (leaf !== undefined) {
    const saw = `there is a tree at ${paths}, and ${show(leaf)} may or may not be a node beside it`;
    return { line: top.line, saw, options: ["within", "style=maps"] };
  }
  return {
    value: nodes,
    saw: first.path ? `the objects at ${paths} make a tree` : "the values refer to the keys",
    so: first.path ? "what is around them is left out" : "the keys are the IDs",
    options: ["within", "style=maps"],
  };
}

/** A wrapper that is a short list, in which one object has the rows, as in a database's export. */
function rowsInList(items: readonly Item[]): Finding<Item[]> | undefined {
  if (items.length > MAX_WRAPPERS || !items.every(isMapping)) return undefined;
  const [place, rival] = items
    .flatMap(({ entries }) => [...entries])
    .flatMap(([key, value]) =>
      "items" in value && value.items.some(isMapping) ? { key, rows: value.items } : [],
    );
  if (!place || rival || place.key === "children" || !areRows(place.rows)) return undefined;
  const saw = `the objects at ${show(place.key)} make a tree`;
  return { value: place.rows, saw, so: "what is around them is left out", options: ["style=maps"] };
}

function linkedColumns(item: Mapping): Item[] | undefined {
  const rows = tabulated(item);
  return rows && areRows(rows) ? rows : undefined;
}

/** The nodes of an object whose keys are IDs, if they refer to each other. */
function keyedNodes(item: Mapping): Item[] | undefined {
  const objects = keyedObjects(item);
  if (!objects) return undefined;
  return keyedLists(item, true) ?? (areRows(objects) || childIds(objects) ? objects : undefined);
}

/** Rows whose links are among the fields that each keeps one level down. */
function enveloped(items: Item[]): Finding<Item[]> | undefined {
  const found = envelope(items);
  const rows = found && items.map((item) => opened(item as Mapping, found.value));
  return rows && areRows(rows) ? { ...found, value: rows, options: ["style=maps"] } : undefined;
}

function holdsTree(key: string, items: readonly Item[]): boolean {
  return items.length > 0 && items.every(isMapping) && (key === "children" || isTree(items));
}

/** Whether some objects have children, or refer to each other. */
export function isTree(items: readonly Item[]): boolean {
  return childrenKeys(items) !== undefined || isLinked(items);
}

/** Whether the objects of a flat list refer to each other. */
function isLinked(items: readonly Item[]): boolean {
  if (!items.length || !items.every(isMapping)) return false;
  return !!(
    provenHierarchy(
      objectTable(items, () => true),
      {},
    ) ?? childIds(items)
  );
}

/** Whether an object is a node with children, and not a wrapper with a list in it. */
function isTopNode(item: Mapping): boolean {
  const found = childrenKeys([item]);
  const key = found && "value" in found ? found.value[0] : undefined;
  if (key === undefined) return false;
  const children = listAt(item, key) ?? [];
  if (areRows(children)) return false;
  const recurs = children.some((child) => listAt(child, key));
  return areAlike(item, children[0]) || (isNode(item) && (recurs || USUAL_CHILDREN.includes(key)));
}

/** Whether some object of a flat list has another of them for its parent. */
function areRows(items: readonly Item[]): boolean {
  if (items.length < 2 || !items.every(isMapping)) return false;
  const table = objectTable(items, () => true);
  const found = provenHierarchy(table, {});
  if (!found || !("value" in found) || found.value.by !== "parent") return false;
  const ids = new Set(valuesIn(table, found.value.id));
  return valuesIn(table, found.value.parent).some(
    (parent) => ids.has(parent) || ids.has(asWhole(parent)),
  );
}

/** What `tree -J` prints: the folders, of which `.` is the root, and then a count. */
function treeListing(items: Item[]): Finding<Item[]> | undefined {
  const is = (item: Item | undefined, key: string, text: string) => {
    const value = item && field(item, key);
    return isFilled(value) && value.text === text;
  };
  const last = items.at(-1);
  const hasReport =
    is(last, "type", "report") &&
    field(last as Item, "directories") &&
    !field(last as Item, "name");
  const folders = hasReport ? items.slice(0, -1) : items;
  const [first] = folders;
  const isHere = folders.length === 1 && is(first, "type", "directory") && is(first, "name", ".");
  if (!hasReport && !isHere) return undefined;
  return {
    value: isHere ? (listAt(first as Item, "contents") ?? []) : folders,
    saw: "this is the output of tree -J",
    so: 'its count and any folder "." are left out',
    options: ["style=maps"],
  };
}
