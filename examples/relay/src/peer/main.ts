// The TypeScript peer. The README says what it, and those of the ports, read and print.
import type { Tree } from "@copse/core";
import { digest } from "@copse/json";
import { onLines } from "../lines.js";
import { startHub } from "./hub.js";
import { startReplica } from "./replica.js";

const print = (report: object) => console.log(JSON.stringify(report));

function start([role, ...args]: string[]): Tree<unknown> {
  if (role === "hub" && args.length === 0) return startHub(print);

  const [port = "", name = "", seed = "", edits = ""] = args;
  const hasNumbers = [port, seed, edits].every((text) => /^\d+$/.test(text));
  if (role === "replica" && args.length === 4 && hasNumbers) {
    return startReplica({ port: +port, name, seed: +seed, edits: +edits }, print);
  }
  console.error("Usage: relay hub | relay replica PORT NAME SEED EDITS");
  process.exit(2);
}

const tree = start(process.argv.slice(2));
onLines(process.stdin, () => print({ digest: digest(tree) }));
process.stdin.on("end", () => process.stdout.write("", () => process.exit(0)));
