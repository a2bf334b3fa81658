// Runs the whole harness on the TypeScript peer, sound and with faults. `test:ports` adds the ports.

import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../testing/scratch";
import { audit } from "./audit.js";
import type { Runtime } from "./child.js";
import { type Plan, runRelay } from "./relay.js";

const PEER = fileURLToPath(new URL("../dist/peer/main.js", import.meta.url));

/** The peer, in a process that runs `prelude` first. */
function peer(name: string, prelude = ""): Runtime {
  const module = `data:text/javascript,${encodeURIComponent(prelude)}`;
  return { name, command: [process.execPath, "--import", module, PEER] };
}

function run(replica: Runtime, plan: Partial<Plan> = {}) {
  const replicas = [peer("ann"), replica];
  return runRelay({ hub: peer("hub"), replicas, seed: 1, edits: 40, settleMs: 60_000, ...plan });
}

test("sound peers end with one tree and every edit accounted for, though each link is cut", async () => {
  const outcome = await run(peer("bob"));

  expect(audit(outcome)).toEqual([]);
  expect(outcome.receipts.length).toBeGreaterThan(0);
  expect(outcome.cuts.map(({ midLine }) => midLine > 0)).toEqual([true, true]);
});

test("a replica that drops an edit fails the audit", async () => {
  const makeOneFewer = "process.argv.push(String(process.argv.pop() - 1))";

  expect(audit(await run(peer("bob", makeOneFewer)))).toEqual([
    "bob-39 is lost: neither in the tree nor refused.",
  ]);
});

test("a replica that ends with another tree fails the audit", async () => {
  const misreport = `const { log } = console;
    console.log = (line) => log(line.replace('"digest":"', '"digest":"0'))`;

  expect(audit(await run(peer("bob", misreport), { settleMs: 0 }))).toContain(
    "bob has another tree than the hub.",
  );
});

test("a peer that crashes ends the run, and no process is left", async () => {
  const folder = scratchFolder();
  const leavePid = `import { writeFileSync } from "node:fs";
    writeFileSync(${JSON.stringify(folder)} + "/" + process.pid, "");`;
  const crashing = peer("bob", `${leavePid} process.exit(3)`);

  await expect(run(crashing, { hub: peer("hub", leavePid) })).rejects.toThrow(
    "The bob replica ended with status 3.",
  );
  const pids = readdirSync(folder).map(Number);
  expect(pids).toHaveLength(2);
  for (const pid of pids) expect(() => process.kill(pid, 0)).toThrow("ESRCH");
});

test("a program that is not there is named", async () => {
  await expect(run({ name: "Absent", command: [`${PEER}.absent`] })).rejects.toThrow(
    "The Absent replica could not run",
  );
});
