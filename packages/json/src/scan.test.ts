import fc from "fast-check";
import { expect, test } from "vitest";
import { validate } from "./index";
import { keepLosses, scan } from "./scan";

const PIECES = [
  ...'{}[]",:\\/-+.eE019 \t\n\r\0\u00a0ubx',
  "true",
  "false",
  "null",
  '"a"',
  "\\u00e9",
  "\ud800",
];
const piece = fc.constantFrom(...PIECES);
const soup = fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(""));
const damaged = fc
  .tuple(
    fc.json({ stringUnit: "binary" }),
    fc.nat(),
    fc.nat(2),
    fc.option(piece, { nil: "", freq: 3 }),
  )
  .map(([json, pick, cut, insert]) => {
    const at = pick % (json.length + 1);
    return json.slice(0, at) + insert + json.slice(at + cut);
  });

function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

test("a text is a syntax problem exactly when JSON.parse refuses it", { tags: "slow" }, () => {
  fc.assert(
    fc.property(fc.oneof(soup, damaged), (text) => {
      const syntax = validate(text).filter(({ code }) => code === "syntax");
      expect(syntax.length).toBe(isJson(text) ? 0 : 1);
      for (const { message } of syntax) expect(message).toMatch(/line \d+, column \d+/);
    }),
    { numRuns: 20_000 },
  );
});

test("every key that JSON.parse would drop is found, however it is spelled", () => {
  const letter = fc.constantFrom("a", "b", "A", "\\u0061", "\\u0062", "/", "\\/", '\\"');
  const key = fc.array(letter, { maxLength: 3 }).map((letters) => letters.join(""));
  fc.assert(
    fc.property(fc.array(key), (keys) => {
      const text = `{${keys.map((name) => `"${name}":{"${name}":0}`).join(",")}}`;
      const losses = scan(text);
      expect(losses.length).toBe(keys.length - Object.keys(JSON.parse(text)).length);
      expect(Object.keys(JSON.parse(keepLosses(text, losses))).length).toBe(keys.length);
    }),
    { numRuns: 2000 },
  );
});

test("an integer is unsafe exactly when JavaScript would write another back", () => {
  const near = fc
    .tuple(fc.maxSafeInteger(), fc.nat(3))
    .map(([n, zeros]) => BigInt(n) * 10n ** BigInt(zeros));
  fc.assert(
    fc.property(fc.oneof(near, fc.bigInt(-(10n ** 20n), 10n ** 20n)), (integer) => {
      const writtenBack = BigInt(JSON.stringify(JSON.parse(`${integer}`)));
      expect(scan(`${integer}`).length).toBe(writtenBack === integer ? 0 : 1);
    }),
    { numRuns: 2000 },
  );
});
