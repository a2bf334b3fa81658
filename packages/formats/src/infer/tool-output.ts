// What programs print around a drawing, and among its lines.
import type { Finding } from "./inference";

/** A line that is not blank, and its number. */
type Line = readonly [text: string, number: number];

interface Tool {
  readonly name: string;
  /** A line that only this tool prints. */
  readonly sign: RegExp;
  /** The lines of the drawing alone. */
  readonly drawing: (lines: readonly Line[]) => Line[];
}

const CARGO_SECTION = /^[│|\s]*\[(dev-|build-)?dependencies\]$/;
const PNPM_SECTION = /^[│\s]*((dev|optional|peer|unsaved)D|d)ependencies:$|^[│\s]*not saved.*:$/;
const PNPM_CHATTER = /^Legend: |^\d+ packages?( in \d+ projects?)?$/;
const GRADLE_CHATTER =
  /^(\([*cn]\) - |> (Task|Configure) |BUILD |\d+ actionable |-{9}|(Root p|P)roject '|A web-based|No dependencies$)/;
/** `group:artifact:type:version`, after any rails and a branch. */
const MAVEN_LINE = /^\[INFO\] ([| ]*[+\\]- .*|[\w.-]+(:[^\s:]+){3,})$/;

const TOOLS: readonly Tool[] = [
  {
    name: "Maven",
    sign: MAVEN_LINE,
    drawing: (lines) =>
      lines.flatMap(([text, number]) =>
        MAVEN_LINE.test(text) ? [[text.slice(7), number] as const] : [],
      ),
  },
  {
    name: "cargo tree",
    sign: CARGO_SECTION,
    drawing: (lines) => lines.filter(([text]) => !CARGO_SECTION.test(text)),
  },
  {
    name: "Gradle",
    sign: /^(\([*cn]\) - |> Task :|BUILD SUCCESSFUL)/,
    drawing: (lines) => lines.filter(([text]) => !GRADLE_CHATTER.test(text)),
  },
  {
    name: "pnpm ls",
    sign: /^Legend: production dependency|^│? *(devD|d)ependencies:$/,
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

export function toolOutput(lines: readonly Line[]): Finding<Line[]> | undefined {
  const tool = TOOLS.find(({ sign }) => lines.some(([text]) => sign.test(text)));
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
