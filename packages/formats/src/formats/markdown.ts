import type { Node } from "commonmark";
import { defineFormat } from "../define-format";
import type { ReadOptions } from "../format";
import { Inference } from "../infer/inference";
import { loneTable, numberedOutline } from "../infer/markdown-lines";
import { MAX_DEPTH } from "../parts/limits";
import { sampleOf, writeLines } from "../parts/lines";
import { linesIn, parseBlocks, refuseDepth } from "../parts/markdown-blocks";
import { Outline } from "../parts/outline";

const BULLET = /^\s*(?:[-*+•]|\d{1,9}[.)])(?:\s+|$)/;
const HEADING = /^ {0,3}#{1,6}(?:\s|$)/;
/** A bullet with nothing after it would turn the line above into a heading. */
const EMPTY = "<!-- -->";
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', nbsp: "\xa0" };

/** Markdown lists, by CommonMark. Headings hold what follows, and any other paragraph is a node too. */
export const markdown = /* @__PURE__ */ defineFormat({
  name: "markdown",
  extensions: [".md", ".markdown"],

  recognise(start) {
    const lines = sampleOf(start).filter((line) => !HEADING.test(line));
    if (lines.some((line) => /^\s+children:/.test(line))) return false;
    if (!lines.some((line) => /^\s/.test(line)) && numberedOutline(lines)) return true;
    return lines.filter((line) => BULLET.test(line)).length > lines.length / 2;
  },

  read(text, options) {
    const inference = new Inference(options);
    const written = withoutFrontMatter(
      text.replace(/^([ \t]*)•(?=\s)/gm, "$1-").split(/\r\n?|\n/),
      options,
    );
    inference.accept(loneTable(written));
    const lines = inference.accept(numberedOutline(written)) ?? written;
    return outlineOf(lines, options).tree(options);
  },

  write: (tree) =>
    writeLines(tree, "markdown", (label, depth) => `${"  ".repeat(depth)}- ${escapeLabel(label)}`),
});

function withoutFrontMatter(lines: string[], { report }: ReadOptions): string[] {
  const isRule = (line = "") => line.trimEnd() === "---";
  const hasSome = isRule(lines[0]) && /^[\w-]+:/.test(lines[1] ?? "");
  const end = hasSome ? lines.findIndex((line, at) => at > 0 && isRule(line)) : -1;
  if (end > 0) report?.("line 1: skipped the front matter.");
  return lines.fill("", 0, end + 1);
}

function outlineOf(lines: readonly string[], { report }: ReadOptions): Outline {
  const outline = new Outline();
  /** How many list items are open. */
  let depth = 0;
  /** The last node. It has a `block` once it has its text. */
  let last: { data: { name: string }; block?: Node } | undefined;
  /** How far a list is set in for being indented under a paragraph, which then holds it. */
  let inset = 0;
  const add = (column: number) => {
    last = { data: { name: "" } };
    outline.addAt(column, last.data);
    return last;
  };

  const walker = parseBlocks(lines).walker();
  for (let step = walker.next(); step; step = walker.next()) {
    const { node: block, entering } = step;
    const [[line, column]] = block.sourcepos;
    if (block.type === "item") {
      if (entering) add(inset + depth);
      else last = undefined;
      depth += entering ? 1 : -1;
      if (depth > MAX_DEPTH) refuseDepth(line);
    } else if (block.type === "list" && entering) {
      const isFurtherIn = !!block.prev && column > block.prev.sourcepos[0][1];
      if (!depth) inset = isFurtherIn && block.prev?.type === "paragraph" ? 1 : 0;
      if (isFurtherIn && block.prev?.type === "list") {
        report?.(
          `line ${line}: the item is not indented enough to be a child, so it is a sibling.`,
        );
      }
    }
    const text = entering ? textOf(block, lines, report) : undefined;
    if (text === undefined) continue;

    if (
      last?.block &&
      block.type === "code_block" &&
      last.block.type === "paragraph" &&
      last.block.sourcepos[1][0] === line - 1
    ) {
      last.data.name += `\n${text}`;
      continue;
    }
    // A heading stands to the left of all else, unless it is in an item.
    const isSection = block.type === "heading" && !depth;
    const node =
      last && !last.block ? last : add(isSection ? block.level - 7 : depth && inset + depth);
    node.data.name = text;
    node.block = block;
  }
  return outline;
}

/** The label that a block gives, if it is not one that only holds others, or a rule or a comment. */
function textOf(
  block: Node,
  lines: readonly string[],
  report: ReadOptions["report"],
): string | undefined {
  const [[line, column]] = block.sourcepos;
  const literal = block.literal ?? "";
  const warnOfItems = (inside: string[], first: number) => {
    const at = inside.findIndex((each, at) => at >= first && /^\s*[-*+]\s/.test(each));
    if (at >= 0)
      report?.(
        `line ${line + at}: the bullet is indented too far to start an item, so it is text.`,
      );
  };
  if (block.type === "paragraph" || block.type === "heading") {
    const inside = linesIn(block);
    warnOfItems(inside, 1);
    const lazy = inside.findIndex((_, at) => at > 0 && /^[^\s>]/.test(lines[line - 1 + at] ?? ""));
    if (lazy > 0 && block.parent?.type === "item") {
      report?.(
        `line ${line + lazy}: no blank line comes before it, so it continues the item above.`,
      );
    }
    return unescapeLabel(inside.join(" "));
  }
  if (block.type === "html_block") {
    if (literal === EMPTY && block.parent?.type === "item" && !block.prev) return "";
    if (!/^\s*<!--/.test(literal) || !literal.trimEnd().endsWith("-->"))
      return literal.trim().replace(/\s*\n\s*/g, " ");
    report?.(`line ${line}: skipped a comment.`);
  }
  if (block.type !== "code_block") return undefined;
  if (block.info === null) {
    warnOfItems(literal.split("\n"), 0);
    return literal.trimEnd();
  }
  const opening = (lines[line - 1] as string).slice(column - 1).trim();
  return `${opening}\n${literal}${opening.match(/^(`+|~+)/)?.[0]}`;
}

function escapeLabel(label: string): string {
  const escaped = label
    .replace(/[\\`*_[\]<>&~|$]|^[-+=#]|(?<=^\d{1,9})[.)]/g, "\\$&")
    .replace(
      /^\s|\s$|^•|[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
      (char) => `&#${char.charCodeAt(0)};`,
    );
  return escaped || EMPTY;
}

function unescapeLabel(text: string): string {
  return text.replace(
    /\\([!-/:-@[-`{-~])|&#(\d{1,6}|x[\da-f]{1,5});|&(amp|lt|gt|quot|nbsp);/gi,
    (all, char, code, name) =>
      char ?? (code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? all)),
  );
}
