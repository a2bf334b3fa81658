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

const usual = (id, parent, data, index) =>
  `${id}:{"id":${id},"parent":${parent},"data":${data},"index":${index}}`;
const sorted = (id, parent, data, index) =>
  `${id}:{"data":${data},"id":${id},"index":${index},"parent":${parent}}`;

test.each([usual, sorted])(
  "a shortcut is right or steps aside, on damaged text too: %#",
  (member) => {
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
          const whole = member(JSON.stringify(key), JSON.stringify(parent), json, index);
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
  },
);
