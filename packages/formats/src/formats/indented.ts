import { defineFormat } from "../define-format";
import { indentOf, linesOf, sampleOf, writeLines } from "../parts/lines";
import { Outline } from "../parts/outline";
import { refuse, show } from "../parts/problems";
import { quoteIfNeeded, unquoteIfNeeded } from "../parts/quoting";

/** An outline with a label a line, indented by any number of spaces or tabs. */
export const indented = /* @__PURE__ */ defineFormat({
  name: "indented",

  recognise(start) {
    const lines = sampleOf(start);
    // Copse indents by two spaces a level, and its labels may be anything.
    const follows = (line: string, at: number) =>
      /^( {2})*\S/.test(line) && indentOf(line) <= (at && indentOf(lines[at - 1] as string) + 2);
    const isOwn = lines.every(follows) && !/\n\n\S/.test(start);
    const isCode = (line: string) => /[;{}]$|^\s*<.*>$|\w ?= ?\S|\):$/.test(line);
    // Prose indents the first line of a paragraph, and goes on to the left of it.
    const isProse = (line: string) => line.length > 55 && /^[a-z]/.test(line);
    const odd = lines.filter((line) => isCode(line) || isProse(line));
    return lines.some(indentOf) && (isOwn || odd.length * 4 < lines.length);
  },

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
