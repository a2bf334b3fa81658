import { labelOf } from "@copse/algorithms";
import { defineFormat } from "../define-format";
import { writeGraph } from "../parts/graph";
import { printable } from "../parts/quoting";

/** A Mermaid flowchart. */
export const mermaid = /* @__PURE__ */ defineFormat({
  name: "mermaid",
  extensions: [".mmd", ".mermaid"],

  write(tree) {
    const body = writeGraph(
      tree,
      (name, node) => `${name}["${escapeLabel(labelOf(node))}"]`,
      (parent, child) => `${parent} --> ${child}`,
    );
    return `flowchart TD\n${body}`;
  },
});

/** Mermaid reads HTML, Markdown, icons and directives in labels, so most punctuation is an entity. */
function escapeLabel(label: string): string {
  const escapeLine = (line: string) =>
    printable(line).replace(
      /[^\p{L}\p{N}\p{M}\P{ASCII} ,./]|^ |(?<=^\d+)\./gu,
      (char) => `#${char.charCodeAt(0)};`,
    );
  return label.split("\n").map(escapeLine).join("<br>") || "#32;";
}
