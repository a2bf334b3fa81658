import { applyPatch, diff, digest, parse, stringify } from "@copse/json";
import { edit, sampleTree } from "../sample.js";

export const file = "patches.json";

export function write() {
  const [before, after] = [sampleTree(), sampleTree()];
  const heard = [];
  after.onChange(({ changes }) => heard.push(...changes));
  edit(after);
  const patches = [heard, diff(before, after)].map((ops) => ({ base: digest(before), ops }));
  return JSON.stringify({ document: stringify(before), patches });
}

export function read(bytes) {
  const { document, patches } = JSON.parse(bytes);
  return patches.map((patch) => {
    const tree = parse(document);
    return { changes: applyPatch(tree, JSON.stringify(patch)), records: tree.records() };
  });
}
