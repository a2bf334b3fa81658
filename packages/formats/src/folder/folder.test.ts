import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { equals, labelOf, sortChildren } from "@copse/algorithms";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../testing/scratch";
import { parens } from "../index";
import { readFolder, writeFolder } from "../node";
import { labelledTree, outline, shape } from "../testing/trees";

async function sample() {
  const folder = scratchFolder();
  await writeFolder(parens.read("src(lib(a.ts),main.ts),.git(HEAD),README"), folder);
  symlinkSync("..", join(folder, "src/loop"));
  return folder;
}

test.each([
  [{}, "README src(lib(a.ts) loop main.ts)"],
  [{ hidden: true, maxDepth: 1 }, ".git README src"],
  [{ foldersOnly: true }, "src(lib)"],
  [{ maxEntries: 6 }, "README src(lib(a.ts) loop main.ts)"],
])("a folder reads with %j", async (options, expected) => {
  expect(outline(await readFolder(await sample(), options))).toBe(expected);
});

test("a link is a leaf that says where it points, and too many entries are refused", async () => {
  const folder = await sample();
  expect((await readFolder(folder)).node("src/loop").getData()).toEqual({
    name: "loop",
    type: "link",
    target: "..",
  });
  await expect(readFolder(folder, { maxEntries: 5 })).rejects.toMatchObject({
    code: "limit_exceeded",
  });
});

test("a folder that can't be read keeps its node, and is reported", async () => {
  const folder = scratchFolder();
  mkdirSync(Buffer.concat([Buffer.from(`${folder}/`), Buffer.of(0xff)]));
  const messages = [];
  const tree = await readFolder(folder, { report: (message) => messages.push(message) });
  expect(tree.records()[0].data).toEqual({ name: "\ufffd", type: "folder", error: "ENOENT" });
  expect(messages).toHaveLength(1);
});

test("an empty folder stays a folder through a copy", async () => {
  const [from, to] = [scratchFolder(), scratchFolder()];
  mkdirSync(join(from, "empty"));
  await writeFolder(await readFolder(from), to);
  expect(equals(await readFolder(to), await readFolder(from))).toBe(true);
});

test("a target that goes up from a link is where the system takes it to be", async () => {
  const outer = scratchFolder();
  mkdirSync(join(outer, "real/inner"), { recursive: true });
  mkdirSync(join(outer, "out"));
  symlinkSync("real/inner", join(outer, "link"));
  await writeFolder(parens.read("a"), `${outer}/link/../out`);
  expect([readdirSync(join(outer, "real/out")), readdirSync(join(outer, "out"))]).toEqual([
    ["a"],
    [],
  ]);
});

test("half of a surrogate pair is refused, not written as another character", async () => {
  const writing = writeFolder(parens.read("a\ud800"), scratchFolder());
  await expect(writing).rejects.toMatchObject({ code: "invalid_data" });
});

test("any labels come back, or are refused with nothing written inside or out", async () => {
  await fc.assert(
    fc.asyncProperty(labelledTree, async (tree) => {
      const outer = scratchFolder();
      const error = await writeFolder(tree, join(outer, "target")).catch((error) => error);
      expect(readdirSync(outer)).toEqual(error ? [] : ["target"]);
      if (error) return void expect(error.code).toBe("invalid_data");
      sortChildren(tree, (a, b) => (labelOf(a) < labelOf(b) ? -1 : 1), { deep: true });
      expect(shape(await readFolder(join(outer, "target"), { hidden: true }))).toEqual(shape(tree));
    }),
  );
});

test.each([
  "new(x),kept",
  "new(x),kept(y)",
  "new(x),link(y)",
  "dangling",
  "../out",
  "a(..(..(out)))",
])("writing %s overwrites nothing, leaves by no way, and takes back what it made", async (text) => {
  const outer = scratchFolder();
  const target = join(outer, "target");
  mkdirSync(target);
  writeFileSync(join(target, "kept"), "mine");
  symlinkSync(outer, join(target, "link"));
  symlinkSync(join(outer, "nowhere"), join(target, "dangling"));
  const code = text.includes("..") ? "invalid_data" : "conflict";
  await expect(writeFolder(parens.read(text), target)).rejects.toMatchObject({ code });
  expect([readdirSync(outer), readdirSync(target)]).toEqual([
    ["target"],
    ["dangling", "kept", "link"],
  ]);
  expect(readFileSync(join(target, "kept"), "utf8")).toBe("mine");
});

test.each([{ maxDepth: -1 }, { maxEntries: Number.NaN }])("%o is no limit", async (options) => {
  await expect(readFolder(tmpdir(), options)).rejects.toMatchObject({ code: "invalid_argument" });
});
