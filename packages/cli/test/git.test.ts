// `copse merge` as a merge driver of real git.
import { expect, test } from "vitest";
import { workspace } from "../src/testing/run";

const documentOf = (...rows) =>
  JSON.stringify(
    Object.fromEntries(rows.map(([id, parent, data], index) => [id, { id, parent, index, data }])),
  );

/** Merges a branch with `theirs` into one with `ours`. With no `base`, both add the file. */
function merged({ base, ours, theirs }) {
  const { run, read } = workspace({ ...(base && { "repo/tree.json": base }), ours, theirs });
  const { status, stderr } = run(`
    export GIT_CONFIG_GLOBAL=/dev/null; mkdir -p repo; cd repo; git init -qb main
    git config user.name test; git config user.email test@example.com
    git config merge.copse.driver 'node "$COPSE" merge %O %A %B -o %A'
    echo 'tree.json merge=copse' > .gitattributes
    commit() { git add -A; git commit -qm "$1"; }
    commit base; git checkout -qb other; cp ../theirs tree.json; commit theirs
    git checkout -q main; cp ../ours tree.json; commit ours
    git merge -q --no-edit other`);
  const records = Object.values(JSON.parse(read("repo/tree.json")));
  const rows = records.map(({ id, parent, data }) => [id, parent, data]);
  return { status, stderr, rows, state: run("git -C repo status --porcelain").stdout };
}

const base = documentOf(["a", null, { name: "A" }], ["b", null, null]);

test("git merges edits to the same line of a document", () => {
  const ours = documentOf(["a", null, { name: "Ours" }], ["b", null, null]);
  const theirs = documentOf(["a", "b", { name: "A", done: true }], ["b", null, null]);
  expect(merged({ base, ours, theirs })).toEqual({
    status: 0,
    stderr: "",
    state: "",
    rows: [
      ["b", null, null],
      ["a", "b", { name: "Ours", done: true }],
    ],
  });
});

test("a conflict stops git, and leaves a valid document with the work of both", () => {
  const ours = documentOf(["a", null, { name: "A" }]);
  const theirs = documentOf(["a", null, { name: "A" }], ["b", null, null], ["new", "b", 1]);
  const { status, stderr, state, rows } = merged({ base, ours, theirs });
  expect([status, state, rows.map(([id]) => id)]).toEqual([1, "UU tree.json\n", ["a", "b", "new"]]);
  expect(stderr).toContain('Our delete of "b" was left out.');
});

test("a file that both sides added has the nodes of both", () => {
  const { status, rows } = merged({
    ours: documentOf(["x", null, 1]),
    theirs: documentOf(["y", null, 2]),
  });
  expect([status, rows.map(([id]) => id)]).toEqual([0, ["x", "y"]]);
});
