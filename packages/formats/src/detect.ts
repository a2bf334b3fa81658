import { mayBeCut, startOf } from "./decode";
import type { Format, ReadOptions, Source } from "./format";
import { arrays } from "./formats/arrays";
import { breadcrumbs } from "./formats/breadcrumbs";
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
import { opml } from "./formats/opml";
import { parens } from "./formats/parens";
import { paths } from "./formats/paths";
import { prufer } from "./formats/prufer";
import { rows } from "./formats/rows";
import { text } from "./formats/text";
import { yaml } from "./formats/yaml";
import { foreignExtension, foreignFormat } from "./infer/foreign";
import { spell } from "./infer/inference";
import { treelessJson, treelessYaml } from "./infer/treeless";
import { namedLinks } from "./parts/columns";
import type { NestingOptions } from "./parts/nesting";

/** From the plainest signs to the vaguest. Text that fits one rank often fits a later one too. */
const RANKS: readonly (readonly Format[])[] = [
  [json],
  [rows, text, opml],
  [edges, nestedSet],
  [csv, nested, newick, lsR, prufer],
  [arrays, yaml, markdown],
  [breadcrumbs],
  [paths, parens, indented],
  [html, dot, mermaid],
];

/** How much JSON is searched for a link before it is said to have none. */
const LONG_START = 1 << 21;

/** Every built-in format. */
export const formats: readonly Format[] = /* @__PURE__ */ RANKS.flat();

/**
 * The built-in formats that a source may be in, by its file's extension and its start. One means
 * that it is sure. With several, ask the user. With none, `report` hears what the file is instead,
 * where that is plain. Options for reading are evidence too: a named column means a table.
 */
export function detect(
  source: Source,
  fileName = "",
  options: NestingOptions & ReadOptions = {},
): Format[] {
  const extension = fileName.toLowerCase().match(/\.[^./\\]+$/)?.[0] ?? "";
  const named = formats.filter(({ read, extensions }) => read && extensions?.includes(extension));
  const start = startOf(source);
  const found = named.length === 1 ? named : byContent(start, named);
  const foreign = otherFormat(found[0], start, named) ?? otherExtension(found[0], extension);
  const other = foreign
    ? `this is ${foreign}, which Copse doesn't read.`
    : noTree(found[0], source, start, options);
  if (!other) return withColumns(found, start, options);
  options.report?.(other);
  return [];
}

function byContent(start: string, named: readonly Format[]): Format[] {
  const fits = (format: Format) =>
    (!named.length || named.includes(format)) && format.recognise?.(start);
  for (const rank of RANKS) {
    const fitting = rank.filter(fits);
    if (fitting.length) return fitting;
  }
  // A spreadsheet of one column saves an outline as it is, and a table's cells would lose their indents.
  const isOneColumn = named.includes(csv) && !/\S[,;|\t]/.test(start);
  if (isOneColumn && indented.recognise?.(start)) return [indented];
  // Failing that, an extension's own format gives the most helpful errors.
  return named.filter((format) => format === json || format === csv);
}

/** What a file is, if it is plainly not in the format that it seemed to be. */
function otherFormat(
  format: Format | undefined,
  start: string,
  named: readonly Format[],
): string | undefined {
  // A label may quote any format, as Markdown's code and a table's cells do.
  const isVouchedFor =
    format && named.includes(format) && (format === markdown || format.recognise?.(start));
  const isTitled = /^(id,(parent|lft)|parent,child)\b/.test(start);
  return isVouchedFor || isTitled ? undefined : foreignFormat(start);
}

/** Much source code passes for an outline or for paths, so there its extension counts for more. */
function otherExtension(format: Format | undefined, extension: string): string | undefined {
  const vague: Format[] = [yaml, markdown, breadcrumbs, paths, parens, indented];
  return !format || vague.includes(format) ? foreignExtension(extension) : undefined;
}

/** Why JSON or YAML is no tree, unless the options say how it is one. */
function noTree(
  format: Format | undefined,
  source: Source,
  start: string,
  options: NestingOptions & ReadOptions,
): string | undefined {
  const { style, within, childrenKey } = options;
  if ((style ?? within ?? childrenKey ?? namedLinks(options)[0]) !== undefined) return undefined;
  let doubt = format === yaml ? treelessYaml(start) : format === nested && treelessJson(start);
  if (doubt && format === nested && mayBeCut(start))
    doubt = treelessJson(startOf(source, LONG_START));
  return doubt ? `${doubt.saw}. To settle it, use ${spell(doubt.options, options)}.` : undefined;
}

/** Naming a column of the hierarchy says that the file is a table, and so a kind of one. */
function withColumns(found: Format[], start: string, options: NestingOptions): Format[] {
  const [format] = found;
  const links = namedLinks(options);
  const isOnlyId = links.length === 1 && options.idColumn !== undefined;
  if (!links.length || format === yaml || (format === nestedSet && isOnlyId)) return found;
  return [/^\s*[[{]/.test(start) ? rows : csv];
}
