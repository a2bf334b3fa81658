// Jest with jsdom, and the two setup files of docs/frameworks.md.
const { Tree } = require("@copse/core");
const { csv, detect, paths } = require("@copse/formats");
const { parse, validate } = require("@copse/json");
const { different, equal } = require("../test/pairs.cjs")(Tree);

test.each([
  ["a Buffer", (text) => Buffer.from(text)],
  ["a Uint8Array", (text) => Uint8Array.from(Buffer.from(text))],
  ["an ArrayBuffer", (text) => Uint8Array.from(Buffer.from(text)).buffer],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
])("%s is read", (_, bytesOf) => {
  const document = bytesOf('{"木":{"id":"木","parent":null,"index":0}}');
  expect(parse(document).hasNode("木")).toBe(true);
  expect(detect(document).map(({ name }) => name)).toEqual(["json"]);
  expect(csv.read(bytesOf("id,parent\n木,\n")).hasNode("木")).toBe(true);
});

test("bytes that are not UTF-8 are called that", () => {
  expect(validate(Uint8Array.of(123, 255, 125))[0].message).toContain("Invalid UTF-8");
});

test("Git's escapes are read", () => {
  expect(paths.write(paths.read('"\\303\\251"'))).toBe("é\n");
});

describe.each(["toEqual", "toStrictEqual", "toMatchObject"])("%s", (matcher) => {
  test.each(different)("tells apart %s", (_, a, b) => {
    expect(a).not[matcher](b);
    expect(() => expect(a)[matcher](b)).toThrow(/Expected/);
  });

  test.each(equal)("passes %s", (_, a, b) => expect(a)[matcher](b));
});
