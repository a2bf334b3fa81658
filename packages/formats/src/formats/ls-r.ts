import { defineFormat } from "../define-format";
import { PathTree } from "../parts/path-tree";
import { refuse } from "../parts/problems";

/** The output of `ls -R` into a file or a pipe, with a name a line. A node's ID is its path. */
export const lsR = /* @__PURE__ */ defineFormat({
  name: "ls-r",
  recognise: (start) =>
    /^(\.|[^\s:]*\/[^\n]*):\n|\n\n[^\s:]*\/[^\n]*:(\n|$)/.test(start) && !/^[ \t]+\S/m.test(start),

  read(text, options) {
    const tree = new PathTree("/");
    let folder: string[] = [];
    // A name may end in a colon too, so a heading is known by the blank line before it.
    let previous: "blank" | "heading" | "name" = "blank";
    text.split("\n").forEach((raw, at) => {
      const line = raw.trimEnd();
      if (previous === "heading" && /^total [\d.,]+[A-Z]?$/.test(line)) {
        refuse(at + 1, "this is a long listing. Run ls -R without -l or -s.");
      }
      const isHeading = previous === "blank" && line.endsWith(":");
      if (isHeading) folder = tree.split(line.slice(0, -1));
      if (line) {
        tree.add(
          isHeading ? folder : [...folder, ...tree.split(line).filter((name) => name !== "..")],
          () => at + 1,
        );
      }
      previous = !line ? "blank" : isHeading ? "heading" : "name";
    });
    return tree.tree(options);
  },
});
