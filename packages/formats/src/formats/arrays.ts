import { labelOf } from "@copse/algorithms";
import { defineFormat } from "../define-format";
import { writeBrackets } from "../parts/brackets";
import type { Item } from "../parts/item";
import { Outline } from "../parts/outline";
import { refuse } from "../parts/problems";
import { readJson } from "../parts/read-json";

/** `["a", "b", ["c", "d"]]`: a list holds the children of the item before it. */
export const arrays = /* @__PURE__ */ defineFormat({
  name: "arrays",
  extensions: [".json"],
  recognise: (start) => /^\s*\[\s*["\d\]]/.test(start),

  read(text, options) {
    const top = readJson(text);
    if (!("items" in top)) return refuse(top.line, "expected a list of labels.", "schema");
    const outline = new Outline();
    /** `last` is the node that a list here would hold the children of. */
    const open: { rest: Iterator<Item>; parent: string | null; last?: string }[] = [
      { rest: top.items.values(), parent: null },
    ];
    for (let level = open.at(-1); level; level = open.at(-1)) {
      const { done, value: item } = level.rest.next();
      if (done) {
        open.pop();
      } else if ("value" in item) {
        level.last = outline.add(level.parent, { name: item.text });
      } else if ("items" in item && level.last) {
        open.push({ rest: item.items.values(), parent: level.last });
        level.last = undefined;
      } else {
        const fault =
          "items" in item ? "a list must follow its parent's label" : "an object is not a label";
        refuse(item.line, `${fault}.`, "schema");
      }
    }
    return outline.tree(options);
  },

  write(tree) {
    const body = writeBrackets(
      tree,
      (node) => {
        const label = JSON.stringify(labelOf(node));
        return node.isLeaf() ? [label, ""] : [`${label}, [`, "]"];
      },
      ", ",
    );
    return `[${body}]\n`;
  },
});
