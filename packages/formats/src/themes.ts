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
  /** Whether labels get numbers, such as `1.2.3`. */
  readonly numbered?: boolean;
}

/** The built-in themes. */
export type ThemeName = "unicode" | "rounded" | "ascii" | "numbered";

export const THEMES: Record<ThemeName, Theme> = {
  unicode: { branch: "├", last: "└", rail: "│", fill: "─" },
  rounded: { branch: "├", last: "╰", rail: "│", fill: "─" },
  ascii: { branch: "+", last: "\\", rail: "|", fill: "-" },
  numbered: { branch: "", last: "", rail: "", fill: " ", numbered: true },
};
