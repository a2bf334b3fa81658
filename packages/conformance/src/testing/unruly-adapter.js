// Copse's adapter, but it misbehaves as its first argument says on the request that its second
// names. It logs its own process ID, and that of a child, to the file that its third names.
import { spawn } from "node:child_process";
import { appendFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { createAdapter } from "../../dist/index.js";

const [fault, trigger, pidFile] = process.argv.slice(2);
if (pidFile) appendFileSync(pidFile, `${process.pid}\n${spawn("sleep", ["600"]).pid}\n`);

const adapter = createAdapter();
for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  if (request.op !== trigger) {
    console.log(JSON.stringify(adapter(request)));
    continue;
  }
  console.error(`about to ${fault} <&> \u001b[2J`);
  if (fault === "crash") process.exit(3);
  if (fault === "babble") console.log("Segmentation fault");
  if (fault === "lie") console.log('{"result":-1}');
  if (fault === "hang") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
}
