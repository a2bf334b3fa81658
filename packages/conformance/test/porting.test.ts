// What a port in another language meets: the recipe for a copy of the fixtures, and the schemas.

import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { blocksOf } from "../../../docs/test/pages";
import { scratchFolder } from "../../../testing/scratch";
import { packaged } from "../src/cases";

/** Runs the recipe on Copse's adapter, with `change` as a line of Python that alters each request. */
function runRecipe(change) {
  const cwd = scratchFolder();
  execFileSync("node", [packaged("bin/copse-conformance.js"), "--copy", "vendor/copse"], { cwd });
  writeFileSync(join(cwd, "test_copse.py"), blocksOf("docs/porting.md", "python")[0].code);
  writeFileSync(
    join(cwd, "my_tree.py"),
    `import json, subprocess
command = ["node", ${JSON.stringify(packaged("bin/copse-adapter.js"))}]
child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
def adapter(request):
    ${change}
    child.stdin.write(json.dumps(request).encode() + b"\\n")
    child.stdin.flush()
    return json.loads(child.stdout.readline())
`,
  );
  return spawnSync("python3", ["-m", "unittest"], { cwd, encoding: "utf8" });
}

test("the recipe for a copy of the fixtures passes Copse", () => {
  const { status, stderr } = runRecipe("pass");
  expect(stderr).toContain("\nOK");
  expect(status).toBe(0);
});

test("it fails an implementation that takes true for 1", () => {
  const { status, stderr } = runRecipe('if request.get("origin") is True: request["origin"] = 1');
  expect(stderr.match(/^FAIL.*\[(.*)\]/gm)).toEqual([
    expect.stringContaining("[types/an-origin-may-be-any-value]"),
  ]);
  expect(status).toBe(1);
});

test("the schema of a base refuses a last line break, where Python's $ allows one", () => {
  const { base } = JSON.parse(readFileSync(packaged("spec/patch.schema.json"), "utf8")).properties;
  const finds = (pattern, text) =>
    spawnSync("python3", [
      "-c",
      "import re, sys; exit(not re.search(*sys.argv[1:]))",
      pattern,
      text,
    ]).status === 0;
  const matches = (text) => finds(base.pattern, text) && !finds(base.not.pattern, text);
  expect([matches("0".repeat(64)), matches(`${"0".repeat(64)}\n`)]).toEqual([true, false]);
});
