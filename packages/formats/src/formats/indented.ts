import { defineFormat } from "../define-format";
import { indentOf, linesOf, sampleOf, writeLines } from "../parts/lines";
import { Outline } from "../parts/outline";
import { refuse, show } from "../parts/problems";
import { quoteIfNeeded, unquoteIfNeeded } from "../parts/quoting";

/** An outline with a label a line, indented by any number of spaces or tabs. */
export const indented = /* @__PURE__ */ defineFormat({
  name: "indented",
  recognise: (start) => sampleOf(start).some(indentOf),

  read(text, options) {
    const outline = new Outline();
    for (const [line, number] of linesOf(text)) {
      const name = unquoteIfNeeded(line.trimStart());
      if (outline.addAt(indentOf(line), { name })) continue;
      refuse(number, `the indent of ${show(name)} matches no line above it.`);
    }
    return outline.tree(options);
  },

  write: (tree) =>
    writeLines(tree, "indented", (label, depth) => "  ".repeat(depth) + quoteIfNeeded(label)),
});
