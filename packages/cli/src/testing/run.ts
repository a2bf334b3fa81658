import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "../../../../testing/scratch";

const COPSE = fileURLToPath(new URL("../../bin/copse.js", import.meta.url));

/** A new folder with some files, in which to run shell commands that may call `copse`. */
export function workspace(files = {}) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  const run = (command, input = "") => {
    const { NO_COLOR: _, ...env } = { ...process.env, TERM: "xterm", COPSE };
    const script = `set -o pipefail; copse() { node "$COPSE" "$@"; }; export -f copse; ${command}`;
    const options = { cwd, env, input, encoding: "utf8", maxBuffer: 1e8 };
    const { status, stdout, stderr } = spawnSync("bash", ["-c", script], options);
    return { status, stdout, stderr };
  };
  return { run, read: (name) => readFileSync(join(cwd, name), "utf8") };
}
