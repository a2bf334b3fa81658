// What programs print around a drawing, and among its lines.
import { linesOf } from "../parts/lines";
import type { Finding } from "./inference";

/** A line that is not blank, and its number. */
type Line = readonly [text: string, number: number];

interface Tool {
  readonly name: string;
  /** A line that only this tool prints. */
  readonly sign: RegExp;
  /** A line that does as well, but only in what is already known to be a drawing. */
  readonly hint?: RegExp;
  /** The lines of the drawing alone. */
  readonly drawing: (lines: readonly Line[]) => Line[];
}

const CARGO_SECTION = /^[│|\s]*\[(dev-|build-)?dependencies\]$/;
const PNPM_SECTION = /^[│\s]*((dev|optional|peer|unsaved)D|d)ependencies:$|^[│\s]*not saved.*:$/;
const PNPM_CHATTER = /^Legend: |^\d+ packages?( in \d+ projects?)?$/;
const GRADLE_CHATTER =
  /^(\([*cn]\) - |> (Task|Configure) |BUILD |\d+ actionable |-{9}|(Root p|P)roject '|A web-based|No dependencies$)/;
/** What Cargo says while it works, such as `    Updating crates.io index`. */
const CARGO_STATUS = /^(?=.{12} )(?: +(?:Updat|Download|Lock|Add|Compil|Block)(?:ing|ed)) /;
/** `--prefix depth` puts a package's depth right before its name. */
const CARGO_DEPTH = /^(\d{1,3})([a-z_][\w-]* v\d+\.\d+\.\d.*)$/i;
/** A line of Maven's log, which may start with the time. */
const MAVEN_LOG = /^(?:\[?\d[\d:.,TZ -]*\]? )?\[INFO\] /;
const MAVEN_BRANCH = /^[|│ ]*(?:[+\\]-|[├└]─+) /;
/** `group:artifact:type:version`. */
const MAVEN_PACKAGE = /[\w.-]+(?::[^\s:]+){3,}/;
const MAVEN_PROJECT = new RegExp(`^${MAVEN_PACKAGE.source}$`);

const TOOLS: readonly Tool[] = [
  {
    name: "Maven",
    sign: new RegExp(`${MAVEN_LOG.source}([+\\\\├└][-─]+ )?${MAVEN_PACKAGE.source}`),
    drawing: (lines) =>
      lines.flatMap(([text, number]): Line[] => {
        const drawn = MAVEN_LOG.test(text) ? text.replace(MAVEN_LOG, "") : "";
        return MAVEN_BRANCH.test(drawn) || MAVEN_PROJECT.test(drawn) ? [[drawn, number]] : [];
      }),
  },
  {
    name: "cargo tree",
    sign: new RegExp(`${CARGO_SECTION.source}|${CARGO_STATUS.source}|^0[\\w-]+ v\\d\\S* \\(`),
    drawing: (lines) =>
      lines
        .filter(([text]) => !CARGO_SECTION.test(text) && !CARGO_STATUS.test(text))
        .map(([text, number]) => [text.replace(CARGO_DEPTH, drawnAtDepth), number]),
  },
  {
    name: "Gradle",
    sign: /^(\([*cn]\) - |> Task :|BUILD SUCCESSFUL)/,
    drawing: (lines) => lines.filter(([text]) => !GRADLE_CHATTER.test(text)),
  },
  {
    name: "pnpm ls",
    sign: /^Legend: production dependency/,
    hint: /^│? *(devD|d)ependencies:$/,
    drawing(lines) {
      // Up to version 9, a section's packages have no branches. A blank line ends the section.
      let next = 0;
      return lines.flatMap(([text, number]): Line[] => {
        const isSection = PNPM_SECTION.test(text);
        const isListed = number === next;
        if (isListed || (isSection && !text.startsWith("│"))) next = number + 1;
        if (isSection || PNPM_CHATTER.test(text)) return [];
        return [[isListed ? (/^[│├└\s]/.test(text) ? "│   " : "├── ") + text : text, number]];
      });
    },
  },
];

function drawnAtDepth(_: string, depth: string, label: string): string {
  return +depth ? `${"│   ".repeat(+depth - 1)}├── ${label}` : label;
}

/** Whether a text has a tool's own lines, and also a package that is drawn under another. */
export function isToolOutput(start: string): boolean {
  const lines = [...linesOf(start)];
  const tool = TOOLS.find(({ sign }) => lines.some(([text]) => sign.test(text)));
  const drawing = tool?.drawing(lines) ?? [];
  return drawing.some(([text]) => /^([├└]─+|[+\\]-+) /.test(text));
}

/** The command that printed a drawing, copied along with it. */
export function prompt(lines: readonly Line[]): Finding<Line[]> | undefined {
  const [[text, number] = ["", 0], next] = lines;
  if (!/^(\S+@\S+ ?\S* ?)?[$%❯] [a-z.]/.test(text) || !/^[\w./@[]/.test(next?.[0] ?? "")) {
    return undefined;
  }
  const saw = `line ${number}: this is a shell's prompt`;
  return { value: lines.slice(1), saw, so: "it is left out", options: [] };
}

export function toolOutput(lines: readonly Line[]): Finding<Line[]> | undefined {
  const tool = TOOLS.find(({ sign, hint }) =>
    lines.some(([text]) => sign.test(text) || hint?.test(text)),
  );
  if (!tool) return undefined;
  const saw = `this is the output of ${tool.name}`;
  return {
    value: tool.drawing(lines),
    saw,
    so: "the lines that are no packages are left out",
    options: [],
  };
}

/** Text without the colours that a program gave it. */
export function uncoloured(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: a colour starts with an escape.
  return text.replace(/\x1b\[[\d;]*m/g, "");
}
