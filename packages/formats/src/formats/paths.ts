import type { Tree } from "@copse/core";
import { defineFormat } from "../define-format";
import type { ReadOptions } from "../format";
import { Inference } from "../infer/inference";
import { ARROW, arePaths, arrowPaths, isOwnPaths } from "../infer/path-lines";
import { checkDistinct } from "../parts/distinct";
import { linesOf, sampleOf, writeLines } from "../parts/lines";
import { PathTree } from "../parts/path-tree";
import { cannotWrite, show } from "../parts/problems";
import { isPlain, parseString, quote, unicodeEscape } from "../parts/quoting";
import { textDecoder } from "../parts/text-decoder";

/** Options of the `paths` format. */
export interface PathsOptions {
  /** `/` unless given, but a reader also finds ` > `, and `\` in a file that has no `/`. */
  readonly separator?: string;
}

/** How git writes a path with unusual bytes: all in quotes, with the escapes of C. */
const GIT_QUOTED = /^"(?=.*\\)(?!.*\\u)((?:[^"\\]|\\["\\abtnvfr]|\\[0-3][0-7]{2})*)"$/;

/** A path a line, as from `find` or `git ls-files`. A node's ID is its path. */
export const paths = /* @__PURE__ */ defineFormat<PathsOptions>({
  name: "paths",

  recognise: (start) => arePaths(sampleOf(start.replaceAll("\0", "\n"))),

  read(text, options) {
    if (options.separator) return readPaths(text, options.separator, options);
    const lines = text.includes(ARROW) ? Array.from(linesOf(text), ([line]) => line) : [];
    const arrow = new Inference(options, () => isOwnPaths(lines)).accept(arrowPaths(lines));
    const isWindows = !text.includes("/") && text.includes("\\") && !/^"/m.test(text);
    return readPaths(text, arrow ?? (isWindows ? "\\" : "/"), options);
  },

  write(tree, options) {
    checkDistinct(tree, "paths");
    const separator = options.separator || "/";
    const above: string[] = [];
    return writeLines(tree, "paths", (label, depth) => {
      const step = writeStep(label, separator);
      if (step.includes(separator)) {
        cannotWrite(
          `The label ${show(label)} can't be written with the separator ${show(separator)}.`,
        );
      }
      above[depth] = (depth ? above[depth - 1] + separator : "") + step;
      return above[depth];
    });
  },
});

export function readPaths(text: string, separator: string, options: ReadOptions): Tree {
  const tree = new PathTree(separator, (step) => {
    const label = parseString(step);
    return label !== undefined && writeStep(label, separator) === step ? label : step;
  });
  text.split(text.includes("\0") ? "\0" : "\n").forEach((raw, at) => {
    const line = raw.trimEnd();
    const quoted = line.length < 20_000 && line.startsWith('"') && GIT_QUOTED.exec(line)?.[1];
    const steps = quoted
      ? tree.split(fromGit(quoted)).map((label) => writeStep(label, separator))
      : tree.split(line);
    tree.add(steps, () => at + 1);
  });
  return tree.tree(options);
}

/** A label that can't stand in a path is a JSON string, with the separator's characters escaped. */
function writeStep(label: string, separator: string): string {
  const clashes = (char: string) => separator.includes(char) || char === "\\";
  const splits = (label + separator).indexOf(separator) < label.length;
  if (isPlain(label) && !splits && label !== "." && !/^"|\\/.test(label)) return label;
  return `"${label.replace(/./gsu, (char) => (clashes(char) ? unicodeEscape(char) : quote(char).slice(1, -1)))}"`;
}

function fromGit(quoted: string): string {
  const byte = (octal: string) => Number.parseInt(octal, 8);
  return quoted.replace(/(?:\\[0-7]{3})+|\\(.)/g, (all, char?: string) =>
    char
      ? ("\x07\b\t\n\v\f\r"["abtnvfr".indexOf(char)] ?? char)
      : textDecoder("UTF-8").decode(Uint8Array.from(all.split("\\").slice(1), byte)),
  );
}
