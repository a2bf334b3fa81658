// Whether lines are paths, and what stands between their steps.
import type { Finding } from "./inference";
import { countChildren, mostHave } from "./path-column";

export const ARROW = " > ";

/** Whether each path comes after its parent and the siblings before it, as Copse writes them. */
export function isOwnPaths(lines: readonly string[]): boolean {
  const above: string[] = [];
  return lines.every((line) => {
    const depth = line.split("/").length - 1;
    const follows = !depth || above[depth - 1] === line.slice(0, line.lastIndexOf("/"));
    above.length = depth;
    above.push(line);
    return follows;
  });
}

/** `Audio > Radios`, in which a slash is part of a label. */
export function arrowPaths(lines: readonly string[]): Finding<string> | undefined {
  const paths = new Set(lines);
  const [byArrow, bySlash] = [countChildren(paths, ARROW), countChildren(paths, "/")];
  if (byArrow <= bySlash && (bySlash > 0 || !mostHave(lines, ARROW))) return undefined;
  const saw = `the lines have "${ARROW}" in them`;
  return { value: ARROW, saw, so: "they are split there", options: ["separator"] };
}

/** A sentence may have an address or an "and/or" in it, and a log has dates. */
export function arePaths(lines: readonly string[]): boolean {
  const divided = lines.filter((line) => /\S[/\\]\S/.test(line));
  if (!divided.length || lines.some((line) => /^\s/.test(line))) return false;
  const isSentence = (line: string) =>
    /^[^/\\]*(\s[^\s/\\]+){3}|\s(\w+:\/|\()\/|^[\d/]{8,10}[ ,\t]\d/.test(line) ||
    /\t|,.*,/.test(line);
  return (
    isOwnPaths(lines) ||
    countChildren(new Set(lines), "/") > 0 ||
    (lines.filter(isSentence).length * 3 < lines.length && !divided.every(isSentence))
  );
}

/** A published taxonomy without its opening comment, and without the `12 - ` before each path. */
export function taxonomy(text: string): Finding<string> | undefined {
  const body = text.replace(/^# (?!.* > ).*: .*/, "");
  const isNumbered = body.includes(ARROW) && !/^(?!\d+ - )\S/m.test(body);
  // If a number were part of its label, the children would repeat it.
  const hasIds = isNumbered && !/^(\d+ - .*)\n\1 > /m.test(body);
  if (body === text && !hasIds) return undefined;
  return {
    value: hasIds ? body.replace(/^\d+ - /gm, "") : body,
    saw: hasIds ? "each path has a number before it" : "line 1: this is a comment",
    so: hasIds ? "the numbers, and any comment above them, are left out" : "it is left out",
    options: [],
  };
}
