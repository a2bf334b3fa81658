import { TreeError } from "@copse/core";
import { detect, parens } from "../index";

/** Detects and reads, as the command does. Gives the tree in `parens`, or else the refusal. */
export function readAsFile(name, source, options = {}) {
  const reports = [];
  const reading = { ...options, report: (message) => reports.push(message) };
  const found = detect(source, name, reading);
  if (found.length !== 1) return { refusal: reports[0] ?? `${found.length} formats fit.` };
  try {
    return { tree: parens.write(found[0].read(source, reading)).trimEnd(), reports };
  } catch (error) {
    if (!(error instanceof TreeError)) throw error;
    return { refusal: error.message, reports };
  }
}
