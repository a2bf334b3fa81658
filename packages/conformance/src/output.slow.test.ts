// `ulimit -f` stands in for a full disk: a write takes what fits, and only the next one fails.

import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../testing/scratch";
import { packaged } from "./cases";

const ADAPTER = 'node "$BIN/copse-adapter.js"';
const conformance = (options) =>
  `node "$BIN/copse-conformance.js" --only queries ${options} -- ${ADAPTER}`;

function run(script) {
  const cwd = scratchFolder();
  const env = { ...process.env, BIN: packaged("bin") };
  const { status, stdout, stderr } = spawnSync("bash", ["-c", script], { cwd, env });
  return { status, stdout: `${stdout}`, stderr: `${stderr}` };
}

test.each([
  ["the report", conformance("")],
  ["the report as JSON", conformance("--json")],
  ["the help", conformance("--help")],
  ["the version", conformance("--version")],
  ["the adapter's reply", `echo '{"op":"hello"}' | ${ADAPTER}`],
])("it is a failure when only a byte of %s fits", (_, command) => {
  expect(run(`printf %1023s > out; ulimit -f 1; ${command} >> out`)).toEqual({
    status: 2,
    stdout: "",
    stderr: "Cannot write the output: file too large.\n",
  });
});

test.runIf(process.platform === "linux")("--junit is written even if the report can't be", () => {
  const { stdout, stderr } = run(`${conformance("--junit j.xml")} > /dev/full; echo $?; cat j.xml`);
  expect(stdout).toMatch(/^2\n<\?xml.*<\/testsuites>\n$/s);
  expect(stderr).toBe("Cannot write the output: no space left on device.\n");
});

test("--junit keeps the old file if the new one doesn't fit", () => {
  const write = `${conformance("--junit j.xml")} > /dev/null`;
  expect(run(`echo old > j.xml; ulimit -f 1; ${write}; echo $?; cat j.xml; ls -A`)).toMatchObject({
    stdout: "2\nold\nj.xml\n",
    stderr: "Cannot write j.xml: file too large.\n",
  });
});

test("--copy leaves nothing if it doesn't fit", () => {
  const copy = 'node "$BIN/copse-conformance.js" --copy suite';
  expect(run(`ulimit -f 8; ${copy}; echo $?; ls -A`)).toMatchObject({
    stdout: "2\n",
    stderr: "Cannot write suite: file too large.\n",
  });
});

test("--junit /dev/stdout adds to a log, after the report", () => {
  const { stdout } = run(`echo old > log; ${conformance("--junit /dev/stdout")} >> log; cat log`);
  expect(stdout).toMatch(/^old\nCopse .* 0 skipped\n<\?xml/s);
});
