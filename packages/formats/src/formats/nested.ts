import { labelOf } from "@copse/algorithms";
import type { Tree } from "@copse/core";
import { defineFormat } from "../define-format";
import { readUnlessOwn } from "../infer/inference";
import { indent, writeBrackets } from "../parts/brackets";
import { checkDistinct } from "../parts/distinct";
import { type NestingOptions, objectWriter, readNesting } from "../parts/nesting";
import { readJson } from "../parts/read-json";

/** Nested JSON: `{ name, children }` objects, or plain maps and lists whose keys are labels. */
export const nested = /* @__PURE__ */ defineFormat<NestingOptions, Pick<NestingOptions, "style">>({
  name: "nested",
  extensions: [".json"],
  recognise: (start) => /^\s*(\[\s*)?\{/.test(start),
  write,

  read(text, options) {
    const top = readJson(text);
    return readUnlessOwn(text, options, { start: /^\[\n {2}\{"/, write }, (...rest) =>
      readNesting(top, ...rest),
    );
  },
});

function write(tree: Tree, { style }: Pick<NestingOptions, "style"> = {}): string {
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
}
