import { childrenOf, fold, labelOf, stats } from "@copse/algorithms";
import type { Tree, TreeNode } from "@copse/core";
import { stringify } from "yaml";
import { defineFormat } from "../define-format";
import { readUnlessOwn } from "../infer/inference";
import { checkDistinct } from "../parts/distinct";
import { checkDepth } from "../parts/limits";
import { sampleOf } from "../parts/lines";
import { type NestingOptions, objectWriter, readNesting } from "../parts/nesting";
import { readYaml } from "../parts/read-yaml";

/** The YAML library recurses, and each level of objects is a list and a map. */
const MAX_LEVELS = 100;

/** YAML, in the same two styles as `nested`. */
export const yaml = /* @__PURE__ */ defineFormat<NestingOptions, Pick<NestingOptions, "style">>({
  name: "yaml",
  extensions: [".yaml", ".yml"],

  recognise(start) {
    const lines = sampleOf(start).filter((line) => !/^\s*#/.test(line));
    const isEntry = (line: string) => /^\s*(- )?[^\s*+-][^:]*:( |$)/.test(line);
    return (
      lines[0] === "---" ||
      (lines.some(isEntry) && lines.every((line) => isEntry(line) || /^\s*- /.test(line)))
    );
  },

  read(text, options) {
    const top = readYaml(text);
    return readUnlessOwn(text, options, { start: /^- /, write }, (...rest) =>
      readNesting(top, ...rest),
    );
  },

  write,
});

function write(tree: Tree, { style }: Pick<NestingOptions, "style"> = {}): string {
  checkDepth(stats(tree).levels, "yaml", MAX_LEVELS);
  if (style === "maps") checkDistinct(tree, "a map");
  const fieldsOf = objectWriter(tree);
  const asObject = (node: TreeNode, children: unknown[]) =>
    node.isRoot() ? children : { ...fieldsOf(node), ...(children.length && { children }) };
  const asMap = (node: TreeNode, values: unknown[]) =>
    values.length
      ? new Map(node.children().map((child, at) => [labelOf(child), values[at]]))
      : null;
  const value = fold<TreeNode, unknown>(
    tree.root(),
    childrenOf,
    style === "maps" ? asMap : asObject,
  );
  const text = stringify(value ?? {}, {
    aliasDuplicateObjects: false,
    blockQuote: false,
    doubleQuotedAsJSON: true,
    lineWidth: 0,
    nullStr: style === "maps" ? "" : "null",
    // So that a reader of YAML 1.1 doesn't take the label "no" for false.
    compat: "yaml-1.1",
  });
  // At the very start, that character of a label would be taken for a byte-order mark.
  return text.startsWith("\ufeff") ? `---\n${text}` : text;
}
