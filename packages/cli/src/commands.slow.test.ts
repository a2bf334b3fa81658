import { expect, test } from "vitest";
import { workspace } from "./testing/run";

const TEAMS = "id,parent,name\n1,,Company\n2,1,Sales\n3,1,Labs\n4,3,Design\n5,,Board\n";
const ok = (stdout) => ({ status: 0, stdout, stderr: "" });

test("show draws a file, standard input or a folder", () => {
  const { run } = workspace({ "teams.csv": TEAMS, "src/a/b.ts": "", "src/.hidden": "" });
  expect(run("copse show teams.csv --depth 1 --ids")).toEqual(
    ok(".\n├── Company (1) [+2]\n└── Board (5)\n"),
  );
  expect(run("copse show - --theme ascii", "a/b\n")).toEqual(ok(".\n\\-- a\n    \\-- b\n"));
  expect(run("copse show src --indent 2")).toEqual(ok(".\n└ a\n  └ b.ts\n"));
});

test("convert goes by the output's extension, or by --to", () => {
  const { run, read } = workspace({ "plan.md": "- a\n  - b\n" });
  expect(run("copse convert plan.md -o plan.tsv")).toEqual(ok(""));
  expect(read("plan.tsv")).toBe("id\tparent\tname\n1\t\ta\n2\t1\tb\n");
  expect(run("copse convert plan.tsv -o a.json && copse convert a.json --to parens")).toEqual(
    ok("a(b)\n"),
  );
  expect(run("copse convert plan.md --to folder -o out && find out")).toEqual(
    ok("out\nout/a\nout/a/b\n"),
  );
});

test("-o replaces a file whole or not at all, and keeps its mode and links", () => {
  const { run, read } = workspace({ "twins.md": "- a\n- a\n", "out.txt": "old" });
  expect(run("copse convert twins.md --to paths -o out.txt").status).toBe(1);
  expect(read("out.txt")).toBe("old");
  const steps =
    "chmod 600 out.txt; ln -s out.txt link; ln out.txt before; copse convert twins.md --to parens -o link";
  expect(run(`${steps}; cat out.txt before; ls -l out.txt | cut -c1-10; ls`)).toEqual(
    ok("a,a\nold-rw-------\nbefore\nlink\nout.txt\ntwins.md\n"),
  );
  expect(run("mkfifo pipe; cat pipe & copse convert twins.md --to parens -o pipe; wait")).toEqual(
    ok("a,a\n"),
  );
});

test("stats prints its figures, as JSON too, and draws the largest trees", () => {
  const { run } = workspace({ "teams.csv": TEAMS });
  expect(JSON.parse(run("copse stats teams.csv --json").stdout)).toEqual({
    ...{ nodes: 5, trees: 2, leaves: 3, levels: 3, maxChildren: 2 },
    treeSize: { mean: 2.5, max: 4, standardDeviation: 1.5 },
  });
  expect(run("copse stats teams.csv --top 1").stdout).toMatch(
    /^Nodes +5\n.*\n\n#1: 4 nodes\nCompany\n├── Sales\n└── Labs\n {4}└── Design\n$/s,
  );
});

test("validate lists every problem, where other commands list ten", () => {
  const orphans = Array.from({ length: 12 }, (_, at) => `${at},x\n`).join("");
  const { run } = workspace({ "teams.csv": TEAMS, "bad.csv": `id,parent\n${orphans}` });
  expect(run("copse validate teams.csv")).toEqual(ok("teams.csv: valid csv, 5 nodes\n"));
  const { status, stdout, stderr } = run("copse validate bad.csv");
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toContain(
    'bad.csv, line 13: the parent "x" of "11" is not in the file.\nUse --repair',
  );
  expect(run("copse show bad.csv").stderr).toContain('of "9" is not in the file.\n… and 2 more.');
});

test("--repair keeps orphans, and reports each fix on standard error", () => {
  expect(workspace().run("copse convert - --repair --to parens", "id,parent\na,x\nb,a\n")).toEqual({
    ...ok("a(b)\n"),
    stderr:
      'standard input, line 2: the parent "x" of "a" is not in the file. Moved it to the top level.\n',
  });
});

test("diff reads well, exits with 1, and gives a patch that applies once", () => {
  const next = "id,parent,name\n1,,Company\n4,1,Design\n2,1,Deals\n6,2,North\n5,,Board\n";
  const { run, read } = workspace({ "a.csv": TEAMS, "b.csv": next });
  const { status, stdout } = run("copse diff a.csv b.csv");
  expect([status, stdout.split("\n")]).toEqual([
    1,
    [
      "> Company/Labs/Design → Company/Design",
      '~ Company/Sales: name "Sales" → "Deals"',
      "+ Company/Deals/North",
      "- Company/Labs",
      "",
    ],
  ]);
  expect(run("copse diff a.csv b.csv --json -o p.json; copse patch a.csv p.json -o a.csv")).toEqual(
    ok(""),
  );
  expect([read("a.csv"), run("copse diff a.csv b.csv")]).toEqual([next, ok("")]);
  expect(run("copse patch a.csv p.json")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^p.json: The patch was made for/),
  });
});

test("patch won't rewrite a file in another layout unless told to, and keeps tabs", () => {
  const [config, patch] = ["# ports\ndb: 5\n", '{"ops":[]}'];
  const { run, read } = workspace({
    "a.yaml": config,
    "a.tsv": "id\tparent\na\n",
    "p.json": patch,
  });
  expect([run("copse patch a.yaml p.json -o a.yaml").status, read("a.yaml")]).toEqual([2, config]);
  expect(run("copse patch a.yaml p.json -o a.yaml --to yaml --to-style maps")).toEqual(ok(""));
  expect(run("copse patch a.tsv p.json")).toEqual(ok("id\tparent\tname\na\t\t\n"));
});

test("what was inferred is told with its flag, and the flag changes it", () => {
  const { run } = workspace({
    "t.csv": "id,parent_id,pos\na,,2\nb,,1\n",
    "l.csv": "Region,Land\nEurope,Spain\n",
    "w.json": '{"x":[{"id":"a","parent":null}],"y":{"name":"b","k":[{"name":"c"}]}}',
  });
  expect(run("copse convert t.csv --to parens")).toEqual({
    status: 0,
    stdout: "b,a\n",
    stderr: expect.stringMatching(/^t\.csv: .*use --order-column or --no-order-column\.\n$/),
  });
  expect(run("copse convert t.csv --to parens --no-order-column")).toEqual(ok("a,b\n"));
  expect(run("copse convert l.csv --to parens --level-columns Region,Land")).toEqual(
    ok("Europe(Spain)\n"),
  );
  expect(run("copse convert w.json --to parens --within y --children-key k")).toEqual(ok("b(c)\n"));
});

test("another format is refused by name, unless --from says how to read it", () => {
  const { run } = workspace({ "a.txt": "<a>\n  <b/>\n</a>\n" });
  expect(run("copse validate a.txt")).toEqual({
    status: 1,
    stdout: "",
    stderr: "a.txt: this is XML, which Copse doesn't read.\n",
  });
  expect(run("copse validate a.txt --from indented").status).toBe(0);
});

test("naming a column makes the input a table, and a guess that fails is told", () => {
  const { run } = workspace();
  const rows = '[{"id":"a","boss":null},{"id":"b","boss":"a"}]';
  expect(run("copse convert - --parent-column boss --to parens", rows)).toEqual(ok("a(b)\n"));
  const { stderr } = run("copse show -", "shop_id,team_id,parent_id\n9,1,\n9,2,7\n");
  expect(stderr).toMatch(/"shop_id".*the parents and the IDs.*--id-column/s);
});

test.each(["shop,boss,id\n9,,1\n", "number,size\n1,5\n2,1\n"])(
  "a table whose columns can't be told points to the flags: %j",
  (table) => {
    expect(workspace({ "t.csv": table }).run("copse show t.csv").stderr).toContain("--id-column");
  },
);

test("a table and its paths don't differ", () => {
  const { run } = workspace({ "teams.csv": TEAMS });
  expect(run("copse convert teams.csv --to paths | copse diff teams.csv -")).toEqual(ok(""));
});

test("diff matches nodes by label where a format has no IDs", () => {
  const [a, b] = ["- a\n  - b\n    - c\n- d\n", "- new\n- a\n- d\n  - b\n    - c\n"];
  const { run } = workspace({ "a.md": a, "b.md": b });
  expect(run("copse diff a.md b.md").stdout).toBe("+ new\n> a/b → d/b\n");
  expect(run("copse diff a.md b.md --json | copse patch a.md -").stdout).toBe(b);
});

test("diff keeps a label that is an ID, where the old file has no IDs", () => {
  const { run } = workspace({ "a.md": "- a\n", "b.csv": "id,parent\na,\nb,a\n" });
  expect(run("copse diff a.md b.csv").stdout).toBe("+ a/b\n");
  expect(run("copse diff a.md b.csv --json | copse patch a.md -").stdout).toBe("- a\n  - b\n");
});

test("diff goes by a file's own IDs, even those that count from 1", () => {
  const outline = (name) => `[{"id":1,"name":"A","children":[{"id":2,"name":"${name}"}]}]`;
  const { run } = workspace({ "a.json": outline("B"), "b.json": outline("C") });
  expect(run("copse diff a.json b.json").stdout).toBe('~ A/B: name "B" → "C"\n');
});

test.each([
  ["copse", "Usage: copse"],
  ["copse draw x", "unknown command"],
  ["copse show missing.csv", "missing.csv: no such file or directory."],
  ["copse show t.csv --from xml", "Allowed choices"],
  ["copse show t.csv --depth -1", "Expected a whole number"],
  ["copse show t.csv --indent 99", "The indent must be"],
  ["copse show t.csv --name-column x", 'No column is called "x".'],
  ["copse show words.txt", "Say which with --from."],
  ["copse convert t.csv", "with --to"],
  ["copse convert t.csv --to folder", "needs -o"],
  ["copse convert t.csv -o none/t.json", "none/t.json: no such file or directory."],
  ["copse diff - -", "only one input"],
])("%s is misuse", (command, message) => {
  const { status, stdout, stderr } = workspace({ "t.csv": TEAMS, "words.txt": "a\nb\n" }).run(
    command,
  );
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("an input with no end is refused at the limit", () => {
  const { status, stderr } = workspace().run("copse show - --max-bytes 1000 < <(yes)");
  expect([status, stderr]).toEqual([
    1,
    "standard input: it is over the limit of 1,000 bytes (--max-bytes).\n",
  ]);
});

test("a closed pipe ends the command quietly", () => {
  const paths = Array.from({ length: 50_000 }, (_, at) => `a/${at}`).join("\n");
  expect(workspace().run("copse show - | head -n 1", paths)).toEqual(ok(".\n"));
});

test.each(["", "show", "convert", "validate", "stats", "diff", "patch"])(
  "copse %s --help has examples",
  (command) => {
    expect(workspace().run(`copse ${command} --help`)).toEqual(
      ok(expect.stringMatching(/\nExamples:\n {2}copse /)),
    );
  },
);
