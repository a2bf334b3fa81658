// The command beside other programs. It needs tree, Graphviz and util-linux's script.
import { beforeEach, expect, test } from "vitest";
import { workspace } from "../src/testing/run";

const FILES = {
  ...Object.fromEntries(
    ["a b.txt", "docs/api/é.md", "docs/x:", "src/-v", "src/lib/z"].map((name) => [
      `top/${name}`,
      "",
    ]),
  ),
  "evil.json": JSON.stringify([
    "\x1b]0;title\x07\x9b2J",
    ['"; x -> y [label="\\N &lt; <b>\\', "é🌳\nnext", "w".repeat(20_000)],
  ]),
  "words.txt": "one\ntwo\n",
  "large.txt": Array.from({ length: 50_000 }, (_, at) => `a/${at}`).join("\n"),
};

let run;

const onTerminal = (command, input) => run(`SHELL=bash script -qec '${command}' /dev/null`, input);

beforeEach(() => {
  ({ run } = workspace(FILES));
  const { status } = run("tree --version && dot -V && script --version");
  expect(status, "Install these. On Debian: apt install tree graphviz bsdutils").toBe(0);
});

test.each([
  "LC_ALL=C.UTF-8 tree",
  "LC_ALL=C.UTF-8 tree --charset ascii",
  "find . | LC_ALL=C sort",
  "find . -print0 | LC_ALL=C sort -z",
  "LC_ALL=C ls -R",
  "LC_ALL=C ls -Rp",
  "(git init -q . && git ls-files --others)",
])("the output of %s reads back, with no --from", (command) => {
  expect(run(`cd top; ${command} | copse convert - --to parens`)).toEqual({
    status: 0,
    stdout: "a b.txt,docs(api(é.md),x:),src(-v,lib(z))\n",
    stderr: "",
  });
});

test("Graphviz takes the DOT, and draws each label as its text", () => {
  const { status, stdout, stderr } = run("copse convert evil.json --to dot | dot -Kcirco -Tjson");
  expect([status, stderr]).toEqual([0, ""]);
  const texts = JSON.parse(stdout).objects.map((node) =>
    node._ldraw_.flatMap(({ text }) => text ?? []).join("\n"),
  );
  expect(texts).toEqual([
    "\\u001b]0;title\\u0007\\u009b2J",
    '"; x -> y [label="\\N &lt; <b>\\',
    "é🌳\nnext",
    "w".repeat(20_000),
  ]);
  expect(run("copse convert top --to dot | dot -Tsvg").stdout).toContain(">é.md</text>");
});

test.each([
  "show evil.json",
  "convert evil.json --to csv",
  "convert evil.json --to csv -o /dev/stdout",
  "convert evil.json --to newick",
  "diff top evil.json",
  "diff top evil.json --json",
  "stats evil.json --top 1",
])("copse %s sends a terminal no control sequence", (command) => {
  const { stdout } = onTerminal(`NO_COLOR=1 copse ${command}`);
  expect(stdout).toContain("title");
  expect(stdout.replace(/\r?\n/g, "")).not.toMatch(/\p{Cc}/u);
});

test("a terminal gets colour, and a pipe doesn't", () => {
  expect(onTerminal("copse show top").stdout).toContain("\x1b[34mdocs");
  expect(run("copse show top").stdout).not.toContain("\x1b");
});

test("a terminal sees progress, which is then wiped", () => {
  expect(onTerminal("copse validate large.txt").stdout).toMatch(
    /Reading 0.4 MB of paths\.\.\.\r +\rlarge.txt: valid/,
  );
  expect(run("copse validate large.txt").stderr).toBe("");
});

test("on a terminal, it asks for a format that it can't tell", () => {
  const { status, stdout } = onTerminal("copse convert words.txt --to parens", "indented\n");
  expect([status, stdout]).toEqual([0, expect.stringMatching(/Which is it\?.*one,two/s)]);
});
