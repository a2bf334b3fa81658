import { startOf } from "./decode";
import type { Format, Source } from "./format";
import { arrays } from "./formats/arrays";
import { csv } from "./formats/csv";
import { dot } from "./formats/dot";
import { edges } from "./formats/edges";
import { html } from "./formats/html";
import { indented } from "./formats/indented";
import { json } from "./formats/json";
import { lsR } from "./formats/ls-r";
import { markdown } from "./formats/markdown";
import { mermaid } from "./formats/mermaid";
import { nested } from "./formats/nested";
import { nestedSet } from "./formats/nested-set";
import { newick } from "./formats/newick";
import { parens } from "./formats/parens";
import { paths } from "./formats/paths";
import { prufer } from "./formats/prufer";
import { rows } from "./formats/rows";
import { text } from "./formats/text";
import { yaml } from "./formats/yaml";

/** From the plainest signs to the vaguest. Text that fits one rank often fits a later one too. */
const RANKS: readonly (readonly Format[])[] = [
  [json, rows, text],
  [edges, nestedSet],
  [csv, nested, newick, lsR, prufer],
  [arrays, yaml, markdown],
  [paths, parens, indented],
  [html, dot, mermaid],
];

/** Every built-in format. */
export const formats: readonly Format[] = /* @__PURE__ */ RANKS.flat();

/**
 * The built-in formats that a source may be in, by its file's extension and its start. One means
 * that it is sure. With none or several, ask the user.
 */
export function detect(source: Source, fileName = ""): Format[] {
  const extension = fileName.toLowerCase().match(/\.[^./\\]+$/)?.[0] ?? "";
  const named = formats.filter(({ read, extensions }) => read && extensions?.includes(extension));
  if (named.length === 1) return named;
  const start = startOf(source);
  const fits = (format: Format) =>
    (!named.length || named.includes(format)) && format.recognise?.(start);
  // Failing that, an extension's own format gives the most helpful errors.
  const fallback = named.filter((format) => format === json || format === csv);
  return RANKS.map((rank) => rank.filter(fits)).find(({ length }) => length) ?? fallback;
}
