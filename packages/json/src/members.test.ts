import fc from "fast-check";
import { expect, test } from "vitest";
import { anyMember, usualMember } from "./members";
import { Scanner } from "./scan";
import { anyData, anyId } from "./testing/trees";

function read(reader, text) {
  const scanner = new Scanner(text);
  try {
    const member = reader(text, 0, scanner);
    return member && { ...member, losses: scanner.losses };
  } catch (error) {
    return error.problems;
  }
}

test("any member is read as JSON.parse reads it", () => {
  fc.assert(
    fc.property(anyId, anyData, fc.nat(2), (key, value, indent) => {
      const text = `${JSON.stringify(key)} : ${JSON.stringify(value, null, indent)}`;
      expect(read(anyMember, `${text},`)).toMatchObject({ key, value, end: text.length });
    }),
  );
});

test("the shortcut gives the same as the long way, or steps aside, on damaged text too", () => {
  const id = fc.oneof(anyId, fc.uuid(), fc.constant("n1"));
  const data = fc.oneof(
    anyData.map((value) => JSON.stringify(value)),
    fc.constantFrom("1e999", '{"k":1,"k":2}'),
  );
  const damage = fc.constantFrom("", "", "", ...'"\\,:{}0-. \n');
  let taken = 0;
  fc.assert(
    fc.property(
      id,
      fc.option(id),
      data,
      fc.nat(),
      fc.nat(),
      damage,
      (key, parent, json, index, pick, insert) => {
        const [quoted, above] = [JSON.stringify(key), JSON.stringify(parent)];
        const whole = `${quoted}:{"id":${quoted},"parent":${above},"data":${json},"index":${index}}`;
        const at = pick % whole.length;
        const text = whole.slice(0, at) + insert + whole.slice(at);
        const shortcut = read(usualMember, text);
        if (!shortcut) return;
        taken++;
        expect(shortcut).toEqual(read(anyMember, text));
      },
    ),
    { numRuns: 5000 },
  );
  expect(taken).toBeGreaterThan(500);
});
