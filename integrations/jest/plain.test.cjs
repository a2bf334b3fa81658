// Jest with jsdom, and nothing else configured.
const { Tree, TreeError } = require("@copse/core");
const { trees, different } = require("../test/pairs.cjs")(Tree);

const sample = () => Tree.from([{ id: "é", parent: null, data: { name: "木 🌳 100%" } }]);

test("this is jsdom, which lacks the text codecs", () => {
  expect(navigator.userAgent).toContain("jsdom");
  expect([typeof TextEncoder, typeof TextDecoder]).toEqual(["undefined", "undefined"]);
});

test("a document is read and written, and its digest is the one that Node.js gives", () => {
  const { digest, parse, stringify } = require("@copse/json");
  const canonical = '{"é":{"data":{"name":"木 🌳 100%"},"id":"é","index":0,"parent":null}}';
  const expected = require("node:crypto").createHash("sha256").update(canonical).digest("hex");
  expect(digest(parse(stringify(sample())))).toBe(expected);
});

test("random IDs are distinct", () => {
  const { duplicate } = require("@copse/algorithms");
  const node = sample().node("é");
  const ids = Array.from({ length: 300 }, () => duplicate(node).id());
  expect(new Set(ids).size).toBe(300);
  for (const id of ids) expect(id).toMatch(/^[\w-]{21}$/);
});

test("arbitrary trees are made", () => {
  const { arbitraryTree } = require("@copse/algorithms/testing");
  expect(require("fast-check").sample(arbitraryTree(), 1)[0]).toBeInstanceOf(Tree);
});

test.each(["csv", "json", "nested", "rows", "yaml"])("%s is written and read", (name) => {
  const format = require("@copse/formats")[name];
  expect(format.read(format.write(sample())).records()).toEqual(sample().records());
});

test("a format counts the bytes of text against maxBytes", () => {
  const { indented } = require("@copse/formats");
  expect(indented.read("木é", { maxBytes: 5 }).size()).toBe(2);
  expect(() => indented.read("木é", { maxBytes: 4 })).toThrow("over the limit");
});

test("a hook renders", () => {
  const { useData } = require("@copse/react");
  const tree = sample();
  const page = document.createElement("div");
  const label = require("react").createElement(() => useData(tree, "é").name);
  const root = require("react-dom/client").createRoot(page);
  require("react-dom").flushSync(() => root.render(label));
  expect(page.textContent).toBe("木 🌳 100%");
  root.unmount();
});

test.each([
  ["parse", (bytes) => require("@copse/json").parse(bytes)],
  ["validate", (bytes) => require("@copse/json").validate(bytes)],
  ["applyPatch", (bytes) => require("@copse/json").applyPatch(sample(), bytes)],
  ["csv.read", (bytes) => require("@copse/formats").csv.read(bytes)],
  ["json.read", (bytes) => require("@copse/formats").json.read(bytes)],
  ["detect", (bytes) => require("@copse/formats").detect(bytes)],
  ["paths.read, given Git's escapes,", () => require("@copse/formats").paths.read('"\\303\\251"')],
])("%s says why it can't read bytes, and what to do", (_, read) => {
  const attempt = () => read(Uint8Array.of(123, 125));
  expect(attempt).toThrow(TreeError);
  expect(attempt).toThrow(expect.objectContaining({ code: "invalid_operation" }));
  expect(attempt).toThrow(/has no TextDecoder.*globalThis\.TextDecoder.*node:util/);
});

describe.each(["toEqual", "toStrictEqual", "toMatchObject"])("%s", (matcher) => {
  test.each(different)("never passes %s", (_, a, b) => {
    expect(() => expect(a)[matcher](b)).toThrow();
  });

  test.each(trees)("compares the records of %s", (_, a, b) => {
    expect(a.records())[matcher](a.clone().records());
    expect(a.records()).not[matcher](b.records());
  });
});
