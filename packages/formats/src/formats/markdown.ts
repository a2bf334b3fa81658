import { defineFormat } from "../define-format";
import { indentOf, sampleOf, writeLines } from "../parts/lines";
import { Outline } from "../parts/outline";

const BULLET = /^\s*(?:[-*+•]|\d{1,9}[.)])(?:\s+|$)/;
const HEADING = /^ {0,3}(#{1,6})(?:\s+|$)/;
const RULE = /^ {0,3}(?:=+|(?:-\s*){3,}|(?:\*\s*){3,}|(?:_\s*){3,})$/;
/** A bullet with nothing after it would turn the line above into a heading. */
const EMPTY = "<!-- -->";
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', nbsp: "\xa0" };

/** Markdown bullet lists. Headings hold what follows them, and any other paragraph is a node too. */
export const markdown = /* @__PURE__ */ defineFormat({
  name: "markdown",
  extensions: [".md", ".markdown"],

  recognise(start) {
    const lines = sampleOf(start).filter((line) => !HEADING.test(line));
    if (lines.some((line) => /^\s+children:/.test(line))) return false;
    return lines.filter((line) => BULLET.test(line)).length > lines.length / 2;
  },

  read(text, options) {
    const outline = new Outline();
    /** The node that a line with no mark of its own continues. */
    let current: { name: string } | undefined;
    let fence: string | undefined;
    const lines = text.split("\n").map((line) => line.trimEnd());
    /** The last line of the front matter or comment that is being skipped. */
    let skipped = -1;
    lines.forEach((line, at) => {
      if (at > skipped && !fence) {
        skipped = endOfAside(lines, at);
        if (skipped >= at) {
          options.report?.(
            `line ${at + 1}: skipped ${line === "---" ? "the front matter" : "a comment"}.`,
          );
        }
      }
      if (at <= skipped) return;
      const marker = line.trimStart().match(/^(```|~~~)/)?.[0];
      const isCode = fence !== undefined || marker !== undefined;
      if (marker && (!fence || marker === fence)) fence = fence ? undefined : marker;
      if (!isCode && (!line || (line.length < 200 && RULE.test(line)))) {
        current = undefined;
        return;
      }
      const [heading, bullet] = isCode ? [] : [HEADING.exec(line), BULLET.exec(line)];
      const body = line.slice((heading ?? bullet)?.[0].length).trimStart();
      const name = isCode ? body : unescapeLabel(heading ? body.replace(/ #+$/, "") : body);
      if (current && !heading && !bullet) {
        current.name += (isCode ? "\n" : " ") + name;
        return;
      }
      const underline = !bullet && !isCode && lines[at + 1]?.match(/^(=+|-{3,})$/)?.[0];
      const level = heading?.[1]?.length ?? (underline ? (underline[0] === "=" ? 1 : 2) : 0);
      const data = { name };
      // A heading stands to the left of any indent.
      outline.addAt(level ? level - 7 : indentOf(line), data);
      current = level ? undefined : data;
    });
    return outline.tree(options);
  },

  write: (tree) =>
    writeLines(tree, "markdown", (label, depth) => `${"  ".repeat(depth)}- ${escapeLabel(label)}`),
});

/** The last line of front matter or a comment that starts on the line `start`, or else -1. */
function endOfAside(lines: readonly string[], start: number): number {
  const line = (lines[start] as string).trimStart();
  if (!start && line === "---" && /^[\w-]+:/.test(lines[1] ?? "")) return lines.indexOf("---", 1);
  if (!line.startsWith("<!--")) return -1;
  let end = start;
  while (end < lines.length - 1 && !lines[end]?.includes("-->")) end++;
  return end;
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
  if (text === EMPTY) return "";
  return text.replace(
    /\\([!-/:-@[-`{-~])|&#(\d{1,6}|x[\da-f]{1,5});|&(amp|lt|gt|quot|nbsp);/gi,
    (all, char, code, name) =>
      char ?? (code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? all)),
  );
}
