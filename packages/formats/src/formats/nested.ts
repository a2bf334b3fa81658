import { labelOf } from "@copse/algorithms";
import { defineFormat } from "../define-format";
import { indent, writeBrackets } from "../parts/brackets";
import { checkDistinct } from "../parts/distinct";
import { type NestingOptions, objectWriter, readNesting } from "../parts/nesting";
import { readJson } from "../parts/read-json";

/** Nested JSON: `{ name, children }` objects, or plain maps and lists whose keys are labels. */
export const nested = /* @__PURE__ */ defineFormat<NestingOptions, Pick<NestingOptions, "style">>({
  name: "nested",
  extensions: [".json"],
  recognise: (start) => /^\s*(\[\s*)?\{/.test(start),
  read: (text, options) => readNesting(readJson(text), options),

  write(tree, { style }) {
    const newLine = (depth: number) => `\n${indent(depth + 1)}`;
    if (style === "maps") {
      checkDistinct(tree, "a map");
      const body = writeBrackets(
        tree,
        (node, depth) => {
          const key = `${newLine(depth)}${JSON.stringify(labelOf(node))}: `;
          return node.isLeaf() ? [`${key}null`, ""] : [`${key}{`, `${newLine(depth)}}`];
        },
        ",",
      );
      return `{${body}\n}\n`;
    }
    const fieldsOf = objectWriter(tree);
    const body = writeBrackets(
      tree,
      (node, depth) => {
        const object = newLine(depth) + JSON.stringify(fieldsOf(node));
        return node.isLeaf()
          ? [object, ""]
          : [`${object.slice(0, -1)},"children":[`, `${newLine(depth)}]}`];
      },
      ",",
    );
    return `[${body}\n]\n`;
  },
});
