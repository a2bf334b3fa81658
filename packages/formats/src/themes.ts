import { TreeError } from "@copse/core";
import stringWidth from "string-width";

/** The characters of a drawing. */
export interface Theme {
  /** Starts the line of a node that has a later sibling, such as `├`. */
  readonly branch: string;
  /** Starts the line of a last child, such as `└`. */
  readonly last: string;
  /** Runs down to a later sibling, such as `│`. */
  readonly rail: string;
  /** Fills the indent after `branch` and `last`, such as `─`. */
  readonly fill: string;
  /** Stands for children that are left out. `…` unless given. */
  readonly ellipsis?: string;
  /** Whether labels get numbers, such as `1.2.3`. */
  readonly numbered?: boolean;
}

/** The built-in themes. */
export type ThemeName = "unicode" | "rounded" | "ascii" | "numbered";

/** What stands before a label, for each of the levels above it. */
interface Strokes extends Omit<Theme, "fill"> {
  /** Below a last child. */
  readonly gap: string;
}

const THEMES: Record<ThemeName, Theme> = {
  unicode: { branch: "├", last: "└", rail: "│", fill: "─" },
  rounded: { branch: "├", last: "╰", rail: "│", fill: "─" },
  ascii: { branch: "+", last: "\\", rail: "|", fill: "-", ellipsis: "..." },
  numbered: { branch: "", last: "", rail: "", fill: " ", numbered: true },
};

/** A theme's characters, each padded to the indent as a terminal measures them. */
export function strokesOf(theme: ThemeName | Theme = "unicode", indent = 4): Strokes {
  const chosen = typeof theme === "string" ? Object.hasOwn(THEMES, theme) && THEMES[theme] : theme;
  if (!chosen) refuseOption(`Unknown theme "${theme}". Use ${Object.keys(THEMES).join(", ")}.`);
  if (!(Number.isInteger(indent) && indent >= 2 && indent <= 16)) {
    refuseOption(`The indent must be from 2 to 16, not ${indent}.`);
  }
  const pad = (start: string, fill: string) => {
    const room = Math.max(indent - 1 - stringWidth(start), 0);
    const filled = start + fill.repeat(room / (stringWidth(fill) || 1));
    return filled + " ".repeat(Math.max(indent - stringWidth(filled), 0));
  };
  return {
    branch: pad(chosen.branch, chosen.fill),
    last: pad(chosen.last, chosen.fill),
    rail: pad(chosen.rail, " "),
    gap: pad("", " "),
    ellipsis: chosen.ellipsis,
    numbered: chosen.numbered,
  };
}

function refuseOption(message: string): never {
  throw new TreeError("invalid_argument", message);
}
