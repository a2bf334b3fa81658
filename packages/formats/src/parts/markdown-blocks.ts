// Markdown's blocks, from CommonMark's reference parser, which doesn't recurse.
import { type Node, Parser } from "commonmark";
import { MAX_DEPTH } from "./limits";
import { refuse } from "./problems";

const MARKER = /(?:[-*+]|\d{1,9}[.)])[ \t]+|>[ \t]*/y;

/** The document. Inline markup is left unparsed, as it stays in a label. */
export function parseBlocks(lines: readonly string[]): Node {
  lines.forEach(checkNesting);
  return Object.assign(new Parser(), { processInlines() {} }).parse(lines.join("\n"));
}

/** The lines of a paragraph or a heading, without the marks of the blocks around it. */
export function linesIn(block: Node): string[] {
  // The parser has no public name for the text that it would parse next.
  const { _string_content: text } = block as Node & { _string_content: string };
  return text
    .trim()
    .split("\n")
    .map((line) => line.trim());
}

/** The parser's work on a line grows with the square of its depth, so it must not see a deep one. */
function checkNesting(line: string, at: number): void {
  const indent = line.length - line.trimStart().length;
  let markers = 0;
  MARKER.lastIndex = indent;
  while (markers <= MAX_DEPTH && MARKER.test(line)) markers++;
  if (markers > MAX_DEPTH || (markers && indent > 4 * MAX_DEPTH)) refuseDepth(at + 1);
}

export function refuseDepth(line: number): never {
  return refuse(line, `the list has more than ${MAX_DEPTH} levels.`, "limit_exceeded");
}
