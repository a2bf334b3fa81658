import { labelOf } from "@copse/algorithms";
import { defineFormat } from "../define-format";
import { writeGraph } from "../parts/graph";
import { printable } from "../parts/quoting";

/** A Graphviz diagram. */
export const dot = /* @__PURE__ */ defineFormat({
  name: "dot",
  extensions: [".dot", ".gv"],

  write(tree) {
    const body = writeGraph(
      tree,
      (name, node) => `${name} [label=${quote(labelOf(node))}];`,
      (parent, child) => `${parent} -> ${child};`,
    );
    return `digraph {\n  ordering=out;\n  node [shape=box];\n${body}}\n`;
  },
});

/** Graphviz reads entities and escapes in a label, and takes only so much in one string. */
function quote(label: string): string {
  const text = label.split("\n").map(printable).join("\n");
  const escapeText = (part: string) =>
    part.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;").replaceAll("\n", "\\n");
  return (text.match(/.{1,2000}/gsu) ?? [""]).map((part) => `"${escapeText(part)}"`).join(" + ");
}
