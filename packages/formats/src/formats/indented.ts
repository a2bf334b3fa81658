import { defineFormat } from "../format";
import { indentOf, linesOf, sampleOf, writeLines } from "../shared/lines";
import { Outline } from "../shared/outline";
import { refuse, show } from "../shared/problems";
import { quoteIfNeeded, unquoteIfNeeded } from "../shared/quoting";

/** An outline with a label a line, indented by any number of spaces or tabs. */
export const indented = /* @__PURE__ */ defineFormat({
  name: "indented",
  recognise: (start) => sampleOf(start).some(indentOf),

  read(text) {
    const outline = new Outline();
    for (const [line, number] of linesOf(text)) {
      const name = unquoteIfNeeded(line.trimStart());
      if (outline.addAt(indentOf(line), { name })) continue;
      refuse(number, `the indent of ${show(name)} matches no line above it.`);
    }
    return outline.tree();
  },

  write: (tree) =>
    writeLines(tree, "indented", (label, depth) => "  ".repeat(depth) + quoteIfNeeded(label)),
});
