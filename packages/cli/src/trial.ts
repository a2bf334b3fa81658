// The process in which `checkMemory` tries an input. It keeps nothing: only how it ends counts.
import { buffer } from "node:stream/consumers";
import { formatNamed } from "./format-names";
import { targetOf, textOf } from "./output";

const [name, settings = "{}"] = process.argv.slice(2);
// A reader that has reports to make may read a file twice, to see whether Copse wrote it.
const options = { ...JSON.parse(settings), report() {} };
const tree = formatNamed(name)?.read?.(await buffer(process.stdin), options);
const target = targetOf(options);
if (tree && typeof target === "object") textOf(tree, target, options);
