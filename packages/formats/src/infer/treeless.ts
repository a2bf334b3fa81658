// JSON and YAML that hold something other than a tree. A reader that is asked to reads them anyway.
import { mayBeCut, wholeLines } from "../decode";
import { type Item, isMapping } from "../parts/item";
import { unlessRefused } from "../parts/problems";
import { readJsonStart } from "../parts/read-json";
import { readYaml } from "../parts/read-yaml";
import type { Doubt } from "./inference";
import { findNodes, isTree } from "./wrapper";

const NO_LINKS = "with no lists of children and no links to parents";

/** Settings, a lone record, or a list of records that have more than an ID and a label. */
export function treelessJson(start: string): Doubt | undefined {
  const read = readJsonStart(start);
  // The reader gives the cause for JSON that is broken.
  if (!read || !(read.isWhole || mayBeCut(start))) return undefined;
  const { top } = read;
  return unlessRefused(() => {
    const found = findNodes(top, {});
    if (!found) return countSettings(top) > 0 ? doubt("JSON", "maps") : undefined;
    const items =
      "items" in top && "isUsual" in found && !/^\[\n {2}\{"/.test(start) ? top.items : [];
    const hasMore = (item: Item) => isMapping(item) && item.entries.size > 2;
    const isTable = items.length > 1 && items.some(hasMore) && !isTree(items);
    return isTable ? doubt("JSON", "objects") : undefined;
  });
}

/** People do write outlines in YAML, so one `key: value` proves nothing. */
export function treelessYaml(start: string): Doubt | undefined {
  return unlessRefused(() => {
    const top = readYaml(wholeLines(start));
    return !findNodes(top, {}) && countSettings(top) > 1 ? doubt("YAML", "maps") : undefined;
  });
}

function doubt(name: string, style: "maps" | "objects"): Doubt {
  const options = [
    "parentColumn",
    style === "maps" ? "childrenKey" : "levelColumns",
    `style=${style}`,
  ];
  return { line: 1, saw: `this is ${name} ${NO_LINKS}`, options };
}

/** How many values look like settings, `"port": 80`, and not like labels with labels below them. */
export function countSettings(top: Item): number {
  let settings = 0;
  const pending = [top];
  for (let item = pending.pop(); item && settings < 2; item = pending.pop()) {
    const values = "items" in item ? item.items : isMapping(item) ? [...item.entries.values()] : [];
    // A column of figures, or a row of a table.
    if ("items" in item && values.some((each) => "value" in each && typeof each.value !== "string"))
      settings++;
    for (const value of values) {
      if (!("value" in value)) pending.push(value);
      else if (isMapping(item) && value.value !== null) {
        const isOnlyChild = item !== top && values.length === 1 && typeof value.value === "string";
        if (!isOnlyChild) settings++;
      }
    }
  }
  return settings;
}
