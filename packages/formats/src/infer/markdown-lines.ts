// What people put in Markdown that CommonMark would read as something else.
import type { Doubt, Finding } from "./inference";
import { outlineSteps } from "./path-column";

const NUMBERED = /^\s*(\d+(?:\.\d+)*)[.)]?\s+(?=\S)/;

/** `1. Plan`, `1.1. Scope`: lines that all have outline numbers, as the list that they mean. */
export function numberedOutline(lines: readonly string[]): Finding<string[]> | undefined {
  const above: string[] = [];
  let isNested = false;
  const value: string[] = [];
  for (const line of lines) {
    const [mark, number] = NUMBERED.exec(line) ?? [];
    if (number === undefined) {
      if (line.trim() && !line.startsWith("#")) return undefined;
      value.push(line);
      continue;
    }
    const steps = outlineSteps(number);
    const depth = steps.length - 1;
    if (depth && above[depth - 1] !== steps.slice(0, -1).join(".")) return undefined;
    above.splice(depth, Infinity, steps.join("."));
    isNested ||= depth > 0;
    value.push(`${"  ".repeat(depth)}- ${line.slice(mark?.length)}`);
  }
  if (!isNested) return undefined;
  return { value, saw: "each line has an outline number", so: "1.2 goes under 1", options: [] };
}

/** A table with no list beside it, which would be one long label. */
export function loneTable(lines: readonly string[]): Doubt | undefined {
  const rule = lines.findIndex(
    (line) => /^[-|: ]+$/.test(line) && line.includes("|") && line.includes("--"),
  );
  if (rule < 1 || lines.some((line) => /^\s*([-*+]|\d+[.)])\s/.test(line))) return undefined;
  if (lines.filter((line) => /^#+ /.test(line)).length > 1) return undefined;
  return { line: rule, saw: "this is a table, not a list", options: ["from=csv"] };
}
