export { detect, formats } from "./detect";
export { type DrawOptions, draw } from "./draw";
export {
  defineFormat,
  type Format,
  type FormatDefinition,
  type ReadOptions,
  type Source,
} from "./format";
export { arrays } from "./formats/arrays";
export { type CsvOptions, csv } from "./formats/csv";
export { dot } from "./formats/dot";
export { type EdgesOptions, edges } from "./formats/edges";
export { type HtmlOptions, html } from "./formats/html";
export { indented } from "./formats/indented";
export { json } from "./formats/json";
export { lsR } from "./formats/ls-r";
export { markdown } from "./formats/markdown";
export { mermaid } from "./formats/mermaid";
export { nested } from "./formats/nested";
export { nestedSet } from "./formats/nested-set";
export { newick } from "./formats/newick";
export { parens } from "./formats/parens";
export { type PathsOptions, paths } from "./formats/paths";
export { nthLabelledTree, type PruferOptions, prufer } from "./formats/prufer";
export { rows } from "./formats/rows";
export { text } from "./formats/text";
export { yaml } from "./formats/yaml";
export type { ColumnOptions } from "./parts/columns";
export type { NestingOptions } from "./parts/nesting";
export { printable } from "./parts/quoting";
export type { TableOptions } from "./parts/table";
export type { Theme, ThemeName } from "./themes";
