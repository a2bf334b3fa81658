import { execFile, spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { scratchFolder } from "../../../testing/scratch";
import { loadCases, packaged } from "./cases";

const COPSE = ["node", packaged("bin/copse-adapter.js")];
const unruly = (...args) => ["node", packaged("src/testing/unruly-adapter.js"), ...args];
const scratch = (name) => join(scratchFolder(), name);

function run(options, command) {
  const args = [packaged("bin/copse-conformance.js"), ...options, "--", ...command];
  let child;
  const done = new Promise((resolve) => {
    child = execFile("node", args, { maxBuffer: 1e8 }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
  return Object.assign(done, { child });
}

/** A fixture file with a case that asks for a depth between two that don't. */
function threeCases() {
  const file = scratch("cases.json");
  const steps = [
    { op: "size", result: 1 },
    { op: "depth", id: null, result: 0 },
    { op: "size", result: 1 },
  ];
  const cases = steps.map((step, at) => ({ name: `case-${at}`, rules: [], steps: [step] }));
  writeFileSync(file, JSON.stringify(cases));
  return ["--fixtures", file];
}

/** The logged processes that still run. One that has died but has not been reaped is a zombie. */
function survivors(pidFile) {
  const pids = readFileSync(pidFile, "utf8").trim().split("\n");
  const { stdout, error } = spawnSync("ps", ["-o", "stat=", "-p", pids.join(",")]);
  if (error) throw error;
  return `${stdout}`.split("\n").filter((state) => /^\s*[^Z\s]/.test(state));
}

test("copse-adapter passes every case, with none skipped", async () => {
  const { code, stdout } = await run(["--json"], COPSE);
  const report = JSON.parse(stdout);
  expect(report).toMatchObject({ passed: loadCases().length, failed: 0, skipped: 0 });
  expect(report.cases).toHaveLength(report.passed);
  expect(report).toMatchObject({ spec: "1.1", should: { failed: 0, skipped: 0 } });
  expect(code).toBe(0);
});

test("random sequences run against a process", async () => {
  const { code, stdout } = await run(["--random", "20", "--seed", "7"], COPSE);
  expect(stdout).toContain("20 passed, 0 failed, 0 skipped");
  expect(code).toBe(0);
});

test("a random difference is printed as a fixture that --fixtures takes", async () => {
  const { code, stdout } = await run(["--random", "200"], unruly("lie", "size"));
  expect(code).toBe(1);
  const file = scratch("found.json");
  writeFileSync(file, stdout.match(/^\[\n.*^\]$/ms)[0]);
  expect((await run(["--fixtures", file], COPSE)).code).toBe(0);
  expect((await run(["--fixtures", file], unruly("lie", "size"))).code).toBe(1);
});

test.each([
  ["hang", "did not answer within 3 s"],
  ["crash", "exited with code 3"],
  ["babble", "no JSON object with"],
])("an adapter that decides to %s fails that case and is restarted", async (fault, message) => {
  const pids = scratch("pids");
  const { code, stdout } = await run(
    [...threeCases(), "--timeout", "3"],
    unruly(fault, "depth", pids),
  );
  expect(stdout).toContain(message);
  expect(stdout).toContain(`about to ${fault} <&> \\u001b[2J`);
  expect(stdout).not.toContain("\u001b");
  expect(stdout).toContain("2 passed, 1 failed");
  expect(code).toBe(1);
  expect(survivors(pids)).toEqual([]);
});

test.each(["hello", "new"])("an adapter that never answers %s ends the run", async (op) => {
  const pids = scratch("pids");
  const { code, stderr } = await run(["--timeout", "3"], unruly("hang", op, pids));
  expect(stderr).toContain("did not answer");
  expect(code).toBe(2);
  expect(survivors(pids)).toEqual([]);
});

test("an interrupted run leaves no process behind", async () => {
  const pids = scratch("pids");
  const running = run(["--timeout", "100"], unruly("hang", "hello", pids));
  await vi.waitUntil(() => existsSync(pids) && readFileSync(pids).length, 60_000);
  expect(survivors(pids)).toHaveLength(2);
  running.child.kill("SIGINT");
  expect((await running).code).toBe(130);
  await vi.waitFor(() => expect(survivors(pids)).toEqual([]), 60_000);
});

test("--junit writes counts, and an adapter's words as text", async () => {
  const file = scratch("reports/junit.xml");
  await run([...threeCases(), "--skip", "*/case-2", "--junit", file], unruly("crash", "depth"));
  const xml = readFileSync(file, "utf8");
  expect(xml).toContain('<testsuites name="Copse" tests="3" failures="1" skipped="1">');
  expect(xml).toContain("about to crash &#60;&#38;&#62; \\u001b[2J</failure>");
});

test("a known-failures file may have comments, CRLF and a byte-order mark", async () => {
  const options = ["--only", "queries"];
  const lying = unruly("lie", "depth");
  const { cases } = JSON.parse((await run([...options, "--json"], lying)).stdout);
  const failing = cases.filter(({ status }) => status === "failed");
  const file = scratch("known.txt");
  writeFileSync(file, `\ufeff# depth\r\n${failing.map(({ id }) => `${id} # why\r\n`).join("")}`);
  const { code, stdout } = await run([...options, "--known-failures", file], lying);
  expect(stdout).toContain(`0 failed, 0 skipped, ${failing.length} known to fail`);
  expect(code).toBe(0);
});

test("a list of known failures is written, and brought up to date with its comments", async () => {
  const file = scratch("known.txt");
  const cases = threeCases();
  const [first, second, third] = loadCases(cases[1]).map(({ id }) => id);
  const write = (lie, ...more) =>
    run([...cases, "--write-known-failures", file, ...more], unruly("lie", lie));

  expect((await write("size")).code).toBe(0);
  expect(readFileSync(file, "utf8")).toBe(`${first}\n${third}\n`);
  expect((await run([...cases, "--known-failures", file], unruly("lie", "size"))).code).toBe(0);

  writeFileSync(file, `# ours\n${first}\ngone/case\n${third} # not run\n`);
  await write("depth", "--skip", third);
  expect(readFileSync(file, "utf8")).toBe(`# ours\n${third} # not run\n${second}\n`);
});

test("a recommendation fails a run, and its JUnit report, only with --strict", async () => {
  const [file, junit] = [scratch("cases.json"), scratch("junit.xml")];
  const steps = [{ op: "size", result: 2 }];
  writeFileSync(file, JSON.stringify([{ name: "advice", rules: [], tier: "should", steps }]));
  const options = ["--fixtures", file, "--junit", junit];
  expect((await run(options, COPSE)).code).toBe(0);
  expect(readFileSync(junit, "utf8")).toMatch(/failures="0" skipped="1".*name="spec" value="1.1"/s);
  expect((await run([...options, "--strict"], COPSE)).code).toBe(1);
  expect(readFileSync(junit, "utf8")).toContain('failures="1" skipped="0"');
});

test("--copy gives the suite with its licence, and never writes over a folder", async () => {
  const folder = scratch("vendor/copse");
  expect((await run(["--copy", folder], [])).code).toBe(0);
  expect(loadCases(join(folder, "fixtures")).length).toBe(loadCases().length);
  expect(readFileSync(join(folder, "spec/LICENSE"), "utf8")).toContain("MIT");
  const again = await run(["--copy", folder], []);
  expect([again.code, again.stderr]).toEqual([2, expect.stringContaining("it is not empty")]);
});

test.each([
  [[], ["no-such-program"], "could not start"],
  [[], ["node", "-e", "console.error('boom')"], "boom"],
  [[], ["cat"], "no JSON object"],
  [[], [], "COMMAND"],
  [["--only", "queries", "--only", "nothing"], COPSE, 'No case or topic matches "nothing".'],
  [["--skip", "*"], COPSE, "No case ran"],
  [["--known-failures", "no-such-file"], COPSE, "no-such-file"],
  [["--random", "0"], COPSE, "a whole number from 1"],
  [["--seed", "1"], COPSE, "--seed goes with --random"],
])("exits with 2 given %j and %j", async (options, command, message) => {
  const { code, stderr } = await run(options, command);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(code).toBe(2);
});
