import { expect, test } from "vitest";
import { parse, validate } from "./index";
import { withData } from "./testing/trees";

const TEXT = withData('"é€🌳"');
const little = (text) => Buffer.from(text, "utf16le");

test.each([
  ["text with a mark", `\ufeff${TEXT}`],
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16LE", little(TEXT)],
  ["UTF-16LE with a mark", little(`\ufeff${TEXT}`)],
  ["UTF-16BE", little(TEXT).swap16()],
  ["UTF-16BE with a mark", little(`\ufeff${TEXT}`).swap16()],
  ["an ArrayBuffer", new TextEncoder().encode(TEXT).buffer],
  ["part of a buffer", Buffer.from(`xx${TEXT}xx`).subarray(2, -2)],
])("reads %s", (_, source) => {
  expect(parse(source).node("a").getData()).toBe("é€🌳");
});

test.each([
  [Buffer.from('{\n"caf\xe9":1}', "latin1"), "Invalid UTF-8 at line 2, column 5", 2],
  [Buffer.from('{"🌳').subarray(0, -1), "Invalid UTF-8 at line 1, column 3", 1],
  [little("{}").subarray(0, 3), "Invalid UTF-16LE at line 1, column 2", 1],
  [Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]), "UTF-32", 1],
  [Buffer.alloc(0), "empty", 1],
])("names bad bytes, and replaces none: %#", (bytes, message, line) => {
  expect(validate(bytes)).toEqual([
    { code: "syntax", path: "", line, message: expect.stringContaining(message) },
  ]);
});

test.each([TEXT, Buffer.from(TEXT)])("maxBytes counts UTF-8 bytes exactly: %#", (source) => {
  const size = Buffer.byteLength(TEXT);
  expect(parse(source, { maxBytes: size }).size()).toBe(2);
  expect(() => parse(source, { maxBytes: size - 1 })).toThrow(
    expect.objectContaining({ code: "limit_exceeded" }),
  );
});

test("the limit is 256 MiB unless given, and must be a size", () => {
  expect(validate(new Uint8Array(256 * 2 ** 20 + 1))[0].code).toBe("limit_exceeded");
  expect(() => parse("{}", { maxBytes: Number.NaN })).toThrow(
    expect.objectContaining({ code: "invalid_argument" }),
  );
});
