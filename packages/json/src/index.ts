export { applyPatch, type Patch, type PatchOptions } from "./apply-patch";
export type { Limits, Source } from "./decode";
export { diff } from "./diff";
export { digest } from "./digest";
export { fromJSON, parse, validate } from "./parse";
export { type Repaired, repair } from "./repair";
export { type StringifyOptions, stringify } from "./stringify";
