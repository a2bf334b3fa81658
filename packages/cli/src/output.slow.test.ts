// Where results go, and what happens when they don't fit. `ulimit -f` stands in for a full disk:
// with either, a write takes what fits, and only the next one fails.
import { describe, expect, test } from "vitest";
import { workspace } from "./testing/run";

/** More than a pipe holds. */
const BIG = Array.from({ length: 20_000 }, (_, at) => `node-${at}\n`).join("");
const FILES = { "a.md": "- a\n", "big.txt": BIG, log: "old\n" };
const WRITE = "copse convert a.md --to parens";
const WRITE_BIG = "copse convert big.txt --from paths --to paths";
const ok = (stdout) => ({ status: 0, stdout, stderr: "" });
const failed = (message, stdout = "") => ({ status: 2, stdout, stderr: `${message}\n` });
const run = (command) => workspace(FILES).run(command);

const isLinux = process.platform === "linux";
const isRoot = process.getuid?.() === 0;

describe("on a full disk", () => {
  test("-o leaves no part of a new file", () => {
    expect(run(`ulimit -f 20; ${WRITE_BIG} -o new; echo $?; ls -A`).stdout).toBe(
      "2\na.md\nbig.txt\nlog\n",
    );
  });

  test.each([
    "show a.md",
    "convert a.md --to json",
    "validate a.md",
    "stats a.md",
    "diff a.md b.md",
    "diff a.md b.md --json",
    "patch a.md p.json",
    "--help",
    "show --help",
    "help show",
    "--version",
  ])("copse %s fails when standard output takes only a byte", (command) => {
    const files = { ...FILES, "b.md": "- b\n", "p.json": '{"ops":[]}', out: "x".repeat(1023) };
    expect(workspace(files).run(`ulimit -f 1; copse ${command} >> out`)).toEqual(
      failed("copse: cannot write the output: file too large."),
    );
  });

  test.runIf(isLinux)("a device that takes nothing is a failure", () => {
    expect(run(`${WRITE} > /dev/full`)).toEqual(
      failed("copse: cannot write the output: no space left on device."),
    );
    expect(run(`${WRITE} -o /dev/fd/3 3> /dev/full`)).toEqual(
      failed("/dev/fd/3: no space left on device."),
    );
  });

  test("a descriptor that takes only a part is a failure", () => {
    expect(run(`ulimit -f 20; ${WRITE_BIG} -o /dev/fd/3 3> out`)).toEqual(
      failed("/dev/fd/3: file too large."),
    );
  });
});

describe("-o to a file", () => {
  test("takes a name as long as the system allows, and makes a file as a shell would", () => {
    const name = "n".repeat(255);
    expect(run(`umask 027; ${WRITE} -o ${name}; cat n*; ls -l n* | cut -c1-10`)).toEqual(
      ok("a\n-rw-r-----\n"),
    );
  });

  test.runIf(isLinux || !isRoot)("leaves a read-only file alone", () => {
    const asUser = isRoot ? "setpriv --bounding-set -dac_override" : "";
    expect(run(`chmod 444 log; ${asUser} bash -c '${WRITE} -o log'; echo $?; cat log`)).toEqual({
      status: 0,
      stdout: "2\nold\n",
      stderr: "log: permission denied.\n",
    });
  });

  test.runIf(isLinux && isRoot)("keeps the owner and the mode, or at least the group", () => {
    const list = "stat -c '%u:%g %a' log";
    const asMember = "setpriv --bounding-set -chown --groups 34";
    const steps = `${WRITE} -o log; ${list}; ${asMember} bash -c '${WRITE} -o log'; ${list}`;
    expect(run(`chown 12:34 log; chmod 664 log; ${steps}`)).toEqual(ok("12:34 664\n0:34 664\n"));
  });

  /** Runs `instead` in place of the sync to disk, then tells the exit code and what is left. */
  function atSync(instead) {
    const hook = `require("fs").fsync = (descriptor, done) => { ${instead} };`;
    const write = `NODE_OPTIONS="--require ./hook.cjs" ${WRITE} -o log`;
    const { run } = workspace({ ...FILES, "hook.cjs": hook });
    return run(`ulimit -c 0; ${write}; echo $?; cat log; ls -A`).stdout;
  }
  const UNTOUCHED = "old\na.md\nbig.txt\nhook.cjs\nlog\n";

  test("keeps the old file if the new one doesn't reach the disk", () => {
    expect(atSync('done(Object.assign(new Error(), { errno: -5, code: "EIO" }))')).toBe(
      `2\n${UNTOUCHED}`,
    );
  });

  test.each([
    ["SIGHUP", 129],
    ["SIGINT", 130],
    ["SIGQUIT", 131],
    ["SIGTERM", 143],
  ])("keeps the old file, and leaves no other, on %s", (signal, code) => {
    expect(atSync(`process.kill(process.pid, "${signal}"); setTimeout(done, 60_000);`)).toBe(
      `${code}\n${UNTOUCHED}`,
    );
  });

  test.each(["new/", "log/"])("doesn't take %s for a file", (path) => {
    expect(run(`${WRITE} -o ${path}; echo $?; cat log; ls -A`).stdout).toBe(
      "2\nold\na.md\nbig.txt\nlog\n",
    );
  });
});

describe("-o to a link", () => {
  test.each([
    ["a dangling link", "ln -s new link", "new"],
    ["an absolute one", 'ln -s "$PWD/new" link', "new"],
    ["a chain", "mkdir d; ln -s d/next link; ln -s new d/next", "d/new"],
    [".. after a linked folder", "mkdir -p d/e; ln -s d/e e; ln -s e/../new link", "d/new"],
  ])("writes through %s", (_, setUp, file) => {
    expect(run(`${setUp}; ${WRITE} -o link && test -L link && cat ${file}`)).toEqual(ok("a\n"));
  });

  test.each([
    ["link", "too many symbolic links encountered"],
    ["missing/new", "no such file or directory"],
  ])("fails on a link to %s, and keeps it", (target, reason) => {
    expect(run(`ln -s ${target} link; ${WRITE} -o link; s=$?; readlink link; exit $s`)).toEqual(
      failed(`link: ${reason}.`, `${target}\n`),
    );
  });

  test.each(["t.yaml p.json -o link", "link p.json -o t.yaml", "- p.json -o t.yaml < t.yaml"])(
    "patch %s keeps the input's comments",
    (args) => {
      const text = "# mine\na:\n  b:\n";
      const { run, read } = workspace({ "t.yaml": text, "p.json": '{"ops":[]}' });
      const { status, stderr } = run(`ln -s t.yaml link; copse patch --from yaml ${args}`);
      expect(stderr).toContain("would lose its own layout");
      expect([status, read("t.yaml")]).toEqual([2, text]);
    },
  );
});

describe("-o to a descriptor", () => {
  test.each([
    "/dev/stdout >> log",
    "/dev/stderr 2>> log",
    "/dev/fd/3 3>> log",
    "link >> log",
    "fds/7 7>> log",
    ...(isLinux ? ["/proc/self/fd/1 >> log", "/proc/thread-self/fd/1 >> log"] : []),
  ])("%s adds to the log", (output) => {
    const links = "ln -s /dev/stdout link; ln -s /dev/fd fds";
    expect(run(`${links}; ${WRITE} -o ${output} && cat log`)).toEqual(ok("old\na\n"));
  });

  test.runIf(isLinux)("adds to what another process has open", () => {
    expect(run(`exec 7>> log; ${WRITE} -o /proc/$$/fd/7; echo z >&7; cat log`)).toEqual(
      ok("old\na\nz\n"),
    );
  });

  test("writes between what others write to it", () => {
    expect(run(`{ echo 1; ${WRITE} -o /dev/stdout; echo 2; } > out; cat out`)).toEqual(
      ok("1\na\n2\n"),
    );
  });

  test.each(["/dev/stdout", "/dev/fd/3 3>&1"])("%s takes more than a socket holds", (output) => {
    const { status, stdout } = run(`${WRITE_BIG} -o ${output}`);
    expect([status, stdout === BIG]).toEqual([0, true]);
  });

  test("a reader of /dev/stdout may stop early", () => {
    expect(run(`${WRITE_BIG} -o /dev/stdout | head -n 1`)).toEqual(ok("node-0\n"));
  });

  test("leaves a file that is open only for reading alone", () => {
    expect(run(`${WRITE} -o /dev/fd/3 3< log; echo $?; cat log`).stdout).toBe("2\nold\n");
  });
});

test("on a full disk, patch fails, and keeps the file that it was to overwrite", () => {
  const { run, read } = workspace({ "big.txt": BIG, "next.txt": `${BIG}more\n` });
  run(
    "copse convert big.txt --from paths -o t.json; copse convert next.txt --from paths -o u.json",
  );
  run("copse diff t.json u.json --json -o p.json; rm *.txt u.json");
  const before = read("t.json");
  expect(run("ulimit -f 20; copse patch t.json p.json -o t.json")).toEqual({
    status: 2,
    stdout: "",
    stderr: "t.json: file too large.\n",
  });
  expect(read("t.json") === before).toBe(true);
  expect(run("ls -A").stdout).toBe("p.json\nt.json\n");
});

test.runIf(isLinux)("-o fails on any descriptor that the caller didn't open", () => {
  const each = `copse convert a.md --to parens -o /dev/fd/$n 2> /dev/null; echo $?`;
  const { run } = workspace({ "a.md": "- a\n" });
  expect(run(`for n in {3..18}; do ${each}; done`)).toEqual({
    status: 0,
    stdout: "2\n".repeat(16),
    stderr: "",
  });
});
