import { childrenOf, foldDown, labelOf } from "@copse/algorithms";
import type { Tree } from "@copse/core";
import { checkDepth, checkLength } from "./limits";

/** Each line that is not blank, with its number and without the space at its end. */
export function* linesOf(text: string): Generator<[line: string, number: number]> {
  let number = 0;
  for (const raw of text.split("\n")) {
    const line = raw.trimEnd();
    number++;
    if (line) yield [line, number];
  }
}

/** The whole lines that are not blank in the start of a text, to recognise a format by. */
export function sampleOf(start: string): string[] {
  return Array.from(linesOf(start), ([line]) => line).slice(0, 50);
}

/** The column at which a line's text starts, with a tab stop every four. */
export function indentOf(line: string): number {
  let column = 0;
  for (const char of line.slice(0, line.length - line.trimStart().length)) {
    column += char === "\t" ? 4 - (column % 4) : 1;
  }
  return column;
}

/** A line for each node, depth-first. The top level has depth 0. */
export function writeLines(
  tree: Tree,
  format: string,
  lineOf: (label: string, depth: number) => string,
): string {
  let text = "";
  for (const [node, depth] of foldDown(tree.root(), childrenOf, 0, (above) => above + 1)) {
    if (!depth) continue;
    checkDepth(depth, format);
    text += `${lineOf(labelOf(node), depth - 1)}\n`;
    checkLength(text.length);
  }
  return text;
}
