export type { Limits, Source } from "./decode";
export { fromJSON, parse, validate } from "./parse";
export { type Repaired, repair } from "./repair";
export { type StringifyOptions, stringify } from "./stringify";
