import { digest, parse, stringify } from "@copse/json";
import { sampleTree } from "../sample.js";

export const file = "document.json";

export const write = () => stringify(sampleTree());

export function read(bytes) {
  const tree = parse(bytes);
  return { records: tree.records(), digest: digest(tree), written: stringify(tree) };
}
