// Trees as nested JSON or YAML, in two styles: `{ name, children }` objects, or maps keyed by label.
import { walk } from "@copse/algorithms";
import type { Tree, TreeNode } from "@copse/core";
import type { ReadOptions } from "../format";
import { USUAL_CHILDREN } from "../infer/children-key";
import type { Inference } from "../infer/inference";
import { countSettings } from "../infer/treeless";
import { findNodes, type WrapperOptions } from "../infer/wrapper";
import { type ColumnOptions, namedLinks } from "./columns";
import { fieldsOf, type Item } from "./item";
import { readObjects } from "./objects";
import { isNumbered, Outline } from "./outline";

/** Options of the `nested` and `yaml` formats. The columns of a flat list are its objects' keys. */
export interface NestingOptions extends ColumnOptions, WrapperOptions {
  /**
   * `"objects"` is `{ name, children }`, and `"maps"` has labels as keys. A reader finds out unless
   * given; a writer uses objects, which lose nothing.
   */
  readonly style?: "objects" | "maps";
  /** The key of each object's list of children. Found unless given. */
  readonly childrenKey?: string;
}

const PARENTS = ["parent", "parent_id", "parentId"];

export function readNesting(
  top: Item,
  options: NestingOptions & ReadOptions,
  inference: Inference,
): Tree {
  const { style, childrenKey } = options;
  if (style === "maps") return readMaps(top, options);
  const found = findNodes(top, options);
  if (found || style || childrenKey !== undefined || namedLinks(options).length) {
    const nodes = inference.accept(found) ?? ("items" in top ? top.items : [top]);
    return readObjects(nodes, options, inference);
  }
  if (countSettings(top) > 1) {
    const saw = "no objects in it have children or parents";
    inference.note({
      saw,
      so: "its keys and values are the labels",
      options: ["within", "childrenKey"],
    });
  }
  return readMaps(top, options);
}

function readMaps(top: Item, options: ReadOptions): Tree {
  type Entry = { name: string; item?: Item; parent?: Entry; id?: string };
  const outline = new Outline();
  const below = (item: Item | undefined, parent: Entry): Entry[] => {
    if (!item) return [];
    if ("value" in item) return item.value === null ? [] : [{ name: item.text, parent }];
    if ("entries" in item) {
      return Array.from(item.entries, ([name, item]) => ({ name, item, parent }));
    }
    // What holds several things gets a node to keep them together, named after its index.
    return item.items.flatMap((each, at) => {
      if ("value" in each) return { name: each.text, parent };
      const isOne = "entries" in each && each.entries.size === 1;
      return isOne ? below(each, parent) : { name: `${at}`, item: each, parent };
    });
  };
  for (const entry of walk<Entry>({ name: "", item: top }, (each) => below(each.item, each))) {
    if (entry.parent) entry.id = outline.add(entry.parent.id ?? null, { name: entry.name });
  }
  return outline.tree(options);
}

/** Gives a node's fields, all but `children`. IDs that a reader would give anyway are left out. */
export function objectWriter(tree: Tree): (node: TreeNode) => object {
  const isImplied = isNumbered(tree);
  return (node) => {
    const fields = fieldsOf(node.getData(), ["id", ...USUAL_CHILDREN, ...PARENTS]);
    const isNamed = typeof (fields as { name?: unknown }).name === "string";
    return isImplied && isNamed ? fields : { id: node.id(), ...fields };
  };
}
