import { labelOf } from "@copse/algorithms";
import { defineFormat } from "../define-format";
import { type DrawOptions, draw } from "../draw";
import { Inference } from "../infer/inference";
import { isToolOutput, prompt, toolOutput, uncoloured } from "../infer/tool-output";
import { linesOf, sampleOf } from "../parts/lines";
import { Outline } from "../parts/outline";
import { refuse, show } from "../parts/problems";
import { quoteIfNeeded, unquoteIfNeeded } from "../parts/quoting";

/** Rails, then a connector such as `├── `, `└─┬ `, `+-- `, `` `-- `` or `|-- `. */
const BRANCH = /^([│┃|\s]*?)(?:[├└╰┣┗][─━┬]*|[+`\\|]-+)\s?/;
const RAILS = /^[│┃|\s]*/;
/** What `tree` ends with, and what the one in Windows starts with. */
const CHATTER =
  /^((\S+ used in )?\d+ director(y|ies)(, \d+ files?)?|Folder PATH listing.*|Volume serial number .*)$/;

/** Drawings as `tree`, npm, pnpm, Cargo and Maven print them. A first line of `.` is the root. */
export const text = /* @__PURE__ */ defineFormat<object, Pick<DrawOptions, "theme" | "indent">>({
  name: "text",
  recognise(start) {
    const plain = uncoloured(start);
    if (isToolOutput(plain)) return true;
    const lines = sampleOf(plain);
    if (/^\+-+\+-/.test(lines[0] ?? "")) return false;
    const isDrawn = (line: string) =>
      BRANCH.test(line) || CHATTER.test(line.trim()) || line[0] === "│";
    return lines.filter(isDrawn).length * 3 >= (lines.length || 1);
  },

  read(text, options) {
    const outline = new Outline();
    // The tree command of Windows has no space after a branch, and lists files without one.
    const isWindows = /^[│| ]*([├└]───|[+\\]---)[^\s─-]/m.test(text);
    let last: { data: { name: string }; column: number } | undefined;
    const inference = new Inference(options);
    const all = [...linesOf(uncoloured(text))];
    const lines = inference.accept(prompt(all)) ?? all;
    for (const [line, number] of inference.accept(toolOutput(lines)) ?? lines) {
      const branch = BRANCH.exec(line);
      const lead = (branch ?? RAILS.exec(line))?.[0].length ?? 0;
      const label = line.slice(lead);
      if (
        !branch &&
        (!label || CHATTER.test(line.trim()) || (!last && /^([A-Z]:)?\.\/?$/.test(label)))
      ) {
        continue;
      }

      if (!branch && lead && isWindows) {
        outline.addAt(lead - 4, { name: label });
        continue;
      }
      if (!branch && last && lead) {
        if (lead !== last.column) {
          refuse(number, `${show(label)} has no branch, and is under no label.`);
        }
        last.data.name += `\n${label}`;
        continue;
      }
      last = { data: { name: unquoteIfNeeded(label) }, column: lead };
      if (outline.addAt(branch ? (branch[1] as string).length : -1, last.data)) continue;
      refuse(number, `the branch to ${show(label)} lines up with none above it.`);
    }
    return outline.tree(options);
  },

  write: (tree, { theme, indent }) =>
    draw(tree, { theme, indent, label: (node) => quoteIfNeeded(labelOf(node)) }),
});
