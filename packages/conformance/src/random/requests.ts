// Requests to one tree, made without a look at it, so that many of them fail.
import fc from "fast-check";
import type { Request } from "../protocol";

/** What the requests pick their arguments from. */
export interface Choices {
  readonly id: fc.Arbitrary<string>;
  /** The ID to create. */
  readonly newId: fc.Arbitrary<string>;
  readonly parent: fc.Arbitrary<string | null>;
  /** An index or a gap. */
  readonly place: fc.Arbitrary<number>;
}

/** Few enough to collide often, and awkward in one language or another. */
export const awkwardId = fc.constantFrom(
  ...["a", "b", "c", "d", "e", "10", "9", "", "__proto__", "🌳", "～"],
);

const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 3 });
const order = maybe(fc.constantFrom("depth-first", "breadth-first", "post-order"));
/** Values that one language or another takes for each other, or for nothing. */
const lookalike = fc.constantFrom(0, 1, false, true, "", "1", [], {});
const origin = maybe(fc.oneof(fc.constant("peer"), lookalike));
/** Always given and always an object, since that is all that some implementations take. */
const data = fc.dictionary(
  awkwardId,
  fc.oneof(
    lookalike,
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.jsonValue({ maxDepth: 1, stringUnit: "binary" }),
    fc.constantFrom("<&>", "\u2028\u007f"),
  ),
  { maxKeys: 2, noNullPrototype: true },
);

/** Any edit or query, and those requests of `patches` and `digests` that are listed. */
export function anyRequest(
  choices: Choices,
  capabilities: readonly string[],
): fc.WeightedArbitrary<Request>[] {
  const op = anyOp(choices);
  const ops = fc.array(op, { maxLength: 3 });
  const text = ops.map((list) => JSON.stringify({ ops: list }));
  const optional = {
    digests: [request("digest")],
    patches: [request("apply", { ops, origin }), request("patch", { text, origin })],
  };
  return [
    { arbitrary: op, weight: 12 },
    { arbitrary: otherMove(choices), weight: 6 },
    { arbitrary: query(choices), weight: 6 },
    ...Object.entries(optional)
      .filter(([capability]) => capabilities.includes(capability))
      .flatMap(([, requests]) => requests.map((arbitrary) => ({ arbitrary, weight: 1 }))),
  ];
}

/** The queries that an implementation is likely to answer from a cache, or by climbing. */
export function placeQuery({ id, parent, place }: Choices): fc.Arbitrary<Request> {
  return fc.oneof(
    request("index", { id }),
    request("depth nextSibling previousSibling", { id }),
    request("childAt", { id: parent, index: place }),
    request("contains", { id, other: id }),
  );
}

/** Mostly valid, with gaps and ties in its indexes. Now and then a parent is missing, or a cycle. */
export function anyImport({ id, place }: Choices): fc.Arbitrary<Request> {
  const text = fc
    .uniqueArray(fc.tuple(id, fc.nat(40), place, data), { selector: ([key]) => key })
    .map((rows) => {
      const records = rows.map(([id, pick, index, data], at) => {
        const parent = pick === 40 ? "a" : (rows[(pick % (at + 1)) - 1]?.[0] ?? null);
        return [id, { id, parent, data, index: index / 2 }];
      });
      return JSON.stringify(Object.fromEntries(records));
    });
  return request("import", { text });
}

function anyOp({ id, newId, parent, place }: Choices): fc.Arbitrary<Request> {
  return fc.oneof(
    { arbitrary: request("create", { id: newId, parent, index: maybe(place), data }), weight: 3 },
    { arbitrary: request("move", { id, parent, index: maybe(place) }), weight: 2 },
    request("set", { id, data }),
    request("delete", {
      id,
      strategy: maybe(fc.constantFrom("refuse", "cascade", "reattach")),
      inPlace: maybe(fc.boolean()),
    }),
  );
}

function otherMove({ id, parent, place }: Choices): fc.Arbitrary<Request> {
  return fc.oneof(
    request("moveBefore moveAfter", { id, other: id }),
    request("reposition", { id, index: place }),
    request("moveToGap", { ids: fc.array(id, { maxLength: 3 }), parent, gap: place }),
  );
}

function query(choices: Choices): fc.Arbitrary<Request> {
  const { id, parent } = choices;
  return fc.oneof(
    request("size export"),
    request("has data childCount parent siblings ancestors", { id }),
    request("traverse descendants", { id: parent, order }),
    request("leaves branches", { order }),
    { arbitrary: placeQuery(choices), weight: 2 },
  );
}

function request(
  ops: string,
  fields: Record<string, fc.Arbitrary<unknown>> = {},
): fc.Arbitrary<Request> {
  return fc.record({ op: fc.constantFrom(...ops.split(" ")), ...fields });
}
