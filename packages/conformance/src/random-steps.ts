import fc from "fast-check";
import type { Outline } from "./outline";
import type { Request } from "./protocol";

/** Few enough to collide often, and awkward in one language or another. */
const IDS = ["a", "b", "c", "d", "e", "10", "9", "", "__proto__", "🌳", "～"];

/** Trees to start from. Shrinking heads for the first. */
const STARTS: Outline[] = [
  [],
  ["a", "b", "c"],
  ["a", ["b", ["c"], "d"], "e", ["10", "9"], "🌳"],
  ["a", "b", "c", "d", "e", "10", "9", "", ["__proto__"]],
];

const id = fc.constantFrom(...IDS);
const parent = fc.option(id, { freq: 3 });
const place = fc.integer({ min: -1, max: 6 });
const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 3 });
const order = maybe(fc.constantFrom("depth-first", "breadth-first", "post-order"));
/** Always given and always an object, since that is all that some implementations take. */
const data = fc.dictionary(
  id,
  fc.oneof(
    fc.nat(9),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.jsonValue({ maxDepth: 1, stringUnit: "binary" }),
  ),
  { maxKeys: 2, noNullPrototype: true },
);

function request(
  ops: string,
  fields: Record<string, fc.Arbitrary<unknown>> = {},
): fc.Arbitrary<Request> {
  return fc.record({ op: fc.constantFrom(...ops.split(" ")), ...fields });
}

const create = request("create", { id, parent, index: maybe(place), data });
const op = fc.oneof(
  { arbitrary: create, weight: 3 },
  { arbitrary: request("move", { id, parent, index: maybe(place) }), weight: 2 },
  request("set", { id, data }),
  request("delete", {
    id,
    strategy: maybe(fc.constantFrom("refuse", "cascade", "reattach")),
    inPlace: maybe(fc.boolean()),
  }),
);

const move = fc.oneof(
  request("moveBefore moveAfter", { id, other: id }),
  request("reposition", { id, index: place }),
  request("moveToGap", { ids: fc.array(id, { maxLength: 3 }), parent, gap: place }),
);

const query = fc.oneof(
  request("size export"),
  request("has data depth index childCount parent siblings ancestors nextSibling previousSibling", {
    id,
  }),
  request("traverse descendants", { id: parent, order }),
  request("leaves branches", { order }),
  request("childAt", { id: parent, index: place }),
  request("contains", { id, other: id }),
);

/** Mostly valid, with gaps and ties in its indexes. Now and then a parent is missing, or a cycle. */
const documentText = fc
  .uniqueArray(fc.tuple(id, fc.nat(40), place, data), { selector: ([key]) => key })
  .map((rows) => {
    const records = rows.map(([id, pick, index, data], at) => {
      const parent = pick === 40 ? "a" : (rows[(pick % (at + 1)) - 1]?.[0] ?? null);
      return [id, { id, parent, data, index: index / 2 }];
    });
    return JSON.stringify(Object.fromEntries(records));
  });

/** A tree to start from, and requests that need no more than `capabilities`. */
export function sequences(capabilities: readonly string[]): fc.Arbitrary<[Outline, Request[]]> {
  const ops = fc.array(op, { maxLength: 3 });
  const origin = maybe(fc.constant("peer"));
  const rare = [request("import", { text: documentText })];
  if (capabilities.includes("digests")) rare.push(request("digest"));
  if (capabilities.includes("patches")) {
    rare.push(request("apply", { ops, origin }));
    rare.push(request("patch", { text: ops.map((list) => JSON.stringify({ ops: list })), origin }));
  }
  const step = fc.oneof(
    { arbitrary: op, weight: 12 },
    { arbitrary: move, weight: 6 },
    { arbitrary: query, weight: 6 },
    ...rare,
  );
  return fc.tuple(fc.constantFrom(...STARTS), fc.array(step, { maxLength: 40, size: "max" }));
}
