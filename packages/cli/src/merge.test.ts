import { expect, test } from "vitest";
import { workspace } from "./testing/run";

const table = (...rows) => `id,parent,name\n${rows.join("\n")}\n`;
const files = {
  "base.csv": table("1,,Sales", "2,,Labs"),
  "ours.csv": table("1,,Deals", "2,,Labs"),
  "theirs.csv": table("1,,Sales", "2,,Labs", "3,2,Design"),
  "rival.csv": table("1,,\x1b[2JShop", "2,,Labs"),
  "outline.md": "- Sales\n",
};

test("edits that don't collide merge silently, in the format of ours", () => {
  expect(workspace(files).run("copse merge base.csv ours.csv theirs.csv")).toEqual({
    status: 0,
    stdout: table("1,,Deals", "2,,Labs", "3,2,Design"),
    stderr: "",
  });
});

test("a conflict is listed with both values, and the merge is written all the same", () => {
  const { run, read } = workspace(files);
  expect(run("copse merge base.csv ours.csv rival.csv -o merged.csv")).toEqual({
    status: 1,
    stdout: "",
    stderr:
      'Both changed /data/name of "1". Kept ours.\n  ours:   "Deals"\n  theirs: "\\u001b[2JShop"\n' +
      "copse: merged, with 1 conflict.\n",
  });
  expect(read("merged.csv")).toBe(files["ours.csv"]);
});

test.each([
  ["base.csv ours.csv outline.md", "outline.md has no IDs"],
  ["missing.csv ours.csv theirs.csv", "missing.csv: no such file"],
  ["- ours.csv -", "only one input"],
])("merge %s says what is wrong, and leaves ours alone", (inputs, cause) => {
  const { run, read } = workspace(files);
  const { status, stderr } = run(`copse merge ${inputs} -o ours.csv`);
  expect([status, stderr, read("ours.csv")]).toEqual([
    2,
    expect.stringContaining(cause),
    files["ours.csv"],
  ]);
});
