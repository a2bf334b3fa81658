// The process in which `checkMemory` tries an input. It keeps nothing: only how it ends counts.
import { buffer } from "node:stream/consumers";
import { formatNamed } from "./format-names";
import { targetOf, textOf } from "./output";

const [name, settings = "{}"] = process.argv.slice(2);
const options = JSON.parse(settings);
const tree = formatNamed(name)?.read?.(await buffer(process.stdin), options);
const target = targetOf(options);
if (tree && typeof target === "object") textOf(tree, target, options);
