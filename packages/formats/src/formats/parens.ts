import { labelOf } from "@copse/algorithms";
import { defineFormat } from "../define-format";
import { writeBrackets } from "../parts/brackets";
import { Outline } from "../parts/outline";
import { refuseAt, show } from "../parts/problems";
import { endOfString, isPlain, parseString, quote } from "../parts/quoting";

/** `A(B,C(D))`. A label may be empty, or a JSON string. */
export const parens = /* @__PURE__ */ defineFormat({
  name: "parens",
  recognise: (start) =>
    /^[^\n(]*(?<! )\(/.test(start.trim()) && /\)\s*$|\(.*\(.*,/.test(start.slice(-1000)),

  read(text, options) {
    const outline = new Outline();
    const open: { id: string; at: number }[] = [];
    const add = (name: string) => outline.add(open.at(-1)?.id ?? null, { name });
    const next = /[(),"]|[^\s(),"][^\n(),]*/g;
    /** The last token, with any label as "label". */
    let previous = "";
    let last = "";

    for (let match = next.exec(text); match; match = next.exec(text)) {
      const { 0: token, index: at } = match;
      const hasNode = previous === "label" || previous === ")";
      if (token === "(") {
        if (previous === ")") refuseAt(text, at, 'a "," is missing before this "(".');
        open.push({ id: hasNode ? last : add(""), at });
      } else if (token === ",") {
        if (!hasNode) add("");
      } else if (token === ")") {
        if (previous === ",") add("");
        if (!open.pop()) refuseAt(text, at, 'this ")" closes nothing.');
      } else {
        if (hasNode) refuseAt(text, at, `a "," is missing before ${show(token)}.`);
        if (token === '"') next.lastIndex = Math.max(endOfString(text, at), at);
        const name = token === '"' ? parseString(text.slice(at, next.lastIndex)) : token.trimEnd();
        last = add(name ?? refuseAt(text, at, "this quoted label is not a whole JSON string."));
      }
      previous = "(),".includes(token) ? token : "label";
    }
    if (open[0]) refuseAt(text, (open.at(-1) as { at: number }).at, 'this "(" is never closed.');
    if (previous === ",") add("");
    return outline.tree(options);
  },

  write(tree) {
    const body = writeBrackets(
      tree,
      (node) => {
        const label = labelOf(node);
        const name = isPlain(label) && !/[(),"]/.test(label) ? label : quote(label);
        return node.isLeaf() ? [name, ""] : [`${name}(`, ")"];
      },
      ",",
    );
    return `${body}\n`;
  },
});
