/**
 * Labels joined by `/`, or a list of them. In the text, `\/` is a slash in a label, `\\` is a
 * backslash, and `\e` is the empty label. Slashes at either end, or doubled, are ignored.
 */
export type Path = string | readonly string[];

export function labelsIn(path: Path): readonly string[] {
  if (typeof path !== "string") return path;
  const steps = path.match(/(?:\\[\\/]|[^/])+/g) ?? [];
  return steps.map((step) => (step === "\\e" ? "" : step.replace(/\\([\\/])/g, "$1")));
}

export function escapeLabel(label: string): string {
  return label.replace(/[\\/]/g, "\\$&") || "\\e";
}
