// Edits that mostly succeed, on trees so small that two writers keep meeting.
import fc from "fast-check";
import type { Outline } from "../outline";
import type { Request } from "../protocol";
import type { Recorder } from "./recorder";

export const IDS = ["a", "b", "c", "d", "e", "", "__proto__", "🌳"];

/** Trees to start from. Shrinking heads for the first. */
export const start = fc.constantFrom<Outline>(
  [],
  ["a", "b", "c"],
  ["a", ["b", ["c"], "d"], "e"],
  ["a", "b", "c", "d", "", ["__proto__"]],
);

const scalar = fc.constantFrom(0, 1, true, null, "1", [], [1]);
const objectOf = (value: fc.Arbitrary<unknown>) =>
  fc.dictionary(fc.constantFrom("x", "y", "__proto__"), value, {
    maxKeys: 2,
    noNullPrototype: true,
  });
/** Always an object, as in the other sequences, with few keys, so that sets have fields to merge. */
const data = objectOf(fc.oneof(scalar, objectOf(scalar)));

/** An edit whose nodes are numbers, to be picked from whichever tree it is made on. */
export const edit = fc.record({
  kind: fc.constantFrom(
    ...(["create", "create", "create", "set", "set", "move", "move"] as const),
    ...(["reposition", "moveToGap", "cascade", "reattach"] as const),
  ),
  node: fc.nat(IDS.length),
  other: fc.nat(IDS.length),
  place: fc.nat(4),
  data,
});

export type Edit = typeof edit extends fc.Arbitrary<infer T> ? T : never;

export function pick<T>(list: readonly T[], number: number): T | undefined {
  return list[number % list.length];
}

/** The request that makes an edit on a tree as it is now. */
export function editOn(tree: Recorder, { kind, node, other, place, data }: Edit): Request {
  const ids = tree.ask({ op: "descendants", id: null }).result as string[];
  const id = pick(ids, node) ?? "a";
  const parent = pick([null, null, ...ids], other);
  switch (kind) {
    case "create": {
      const free = IDS.filter((each) => !ids.includes(each));
      return { op: "create", id: pick(free, node) ?? id, parent, index: place, data };
    }
    case "set":
      return { op: "set", id, data };
    case "move":
      return { op: "move", id, parent, index: place };
    case "reposition":
      return { op: "reposition", id, index: place };
    case "moveToGap":
      return { op: "moveToGap", ids: [id, pick(ids, node + place) ?? id], parent, gap: place };
    case "cascade":
      return { op: "delete", id, strategy: "cascade" };
    case "reattach":
      return { op: "delete", id, strategy: "reattach", inPlace: place % 2 === 1 };
  }
}
