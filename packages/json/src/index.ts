export { applyPatch, type Patch, type PatchOptions } from "./apply-patch";
export { DEFAULT_MAX_BYTES, type Limits, type Source } from "./decode";
export { diff } from "./diff";
export { digest } from "./digest";
export { fromJSON, type ParseOptions, parse, validate } from "./parse";
export { type Repaired, repair } from "./repair";
export { type StringifyOptions, stringify } from "./stringify";
