// Edits and queries of one tree: a small one, a wide one or a deep one.
import canonicalize from "canonicalize";
import fc from "fast-check";
import { isOffered } from "../lacks";
import type { Outline } from "../outline";
import type { Greeting, Request } from "../protocol";
import { Recorder, type Sequences } from "./recorder";
import { anyImport, anyRequest, awkwardId, type Choices, placeQuery } from "./requests";

/** Small trees to start from. Shrinking heads for the first. */
const STARTS: Outline[] = [
  [],
  ["a", "b", "c"],
  ["a", ["b", ["c"], "d"], "e", ["10", "9"], "🌳"],
  ["a", "b", "c", "d", "e", "10", "9", "", ["__proto__"]],
];

/** Just past where an implementation is likely to change its ways, or to give up. */
const WIDTHS = [34, 70, 260, 1030, 2100];
const DEPTHS = [34, 110, 260, 1100];

export function smallSequences(adapter: Greeting): Sequences {
  const choices: Choices = {
    id: awkwardId,
    newId: awkwardId,
    parent: fc.option(awkwardId, { freq: 3 }),
    place: fc.integer({ min: -1, max: 6 }),
  };
  const request = fc.oneof(...anyRequest(choices, adapter.capabilities), anyImport(choices));
  return fc
    .tuple(fc.constantFrom(...STARTS), fc.array(request, { maxLength: 40, size: "max" }))
    .map(([given, requests]) => () => {
      const copse = new Recorder(given);
      record(copse, [...requests, { op: "export" }], adapter);
      return copse.script();
    });
}

/** Every node starts at the top level, and most edits stay there. */
export function wideSequences(adapter: Greeting): Sequences {
  const ofWidth = (width: number): Sequences => {
    const id = numberedId(width);
    const parent = fc.oneof({ arbitrary: fc.constant(null), weight: 5 }, id);
    const choices = { id, newId: awkwardId, parent, place: fc.integer({ min: -1, max: width }) };
    return largeSequences({ $each: [0, width - 1, creating(null)] }, choices, adapter);
  };
  return fc.oneof(...WIDTHS.map(ofWidth));
}

/** The tree starts as one chain. */
export function deepSequences(adapter: Greeting): Sequences {
  const ofDepth = (depth: number): Sequences => {
    const id = numberedId(depth);
    const choices = { id, newId: awkwardId, parent: id, place: fc.nat(2) };
    return largeSequences({ $each: [1, depth - 1, creating("n{i-1}")] }, choices, adapter, ["n0"]);
  };
  return fc.oneof(...DEPTHS.map(ofDepth));
}

function creating(parent: string | null): Request {
  return { op: "create", id: "n{i}", parent, data: {} };
}

/** Any of `count` nodes, and often one at either end. */
function numberedId(count: number): fc.Arbitrary<string> {
  const ends = fc.constantFrom(0, 1, count - 2, count - 1);
  return fc.oneof(ends, fc.noBias(fc.nat(count - 1))).map((number) => `n${number}`);
}

/** `growth` is the shorthand for the steps that make the tree large. */
function largeSequences(
  growth: object,
  choices: Choices,
  adapter: Greeting,
  given: Outline = [],
): Sequences {
  const request = fc.oneof(...anyRequest(choices, adapter.capabilities));
  // A cache goes stale only if it is asked the same thing before an edit and after it.
  const repeated = fc.array(placeQuery(choices), { maxLength: 6, size: "max" });
  const requests = fc
    .tuple(fc.array(request, { maxLength: 40, size: "max" }), repeated)
    .map(([each, queries]) => each.flatMap((one) => [...queries, one]));
  return requests.map((list) => async () => {
    const copse = new Recorder(given);
    copse.playShorthand(growth);
    // The walk comes first, since a few edits are enough to cut a chain short.
    const walk = { op: "descendants", id: null };
    record(copse, [walk, ...list, { op: "children", id: null }, { op: "export" }], adapter);
    return copse.steps();
  });
}

/** Plays the requests that the adapter can take, and adds each as a step that expects the same. */
function record(copse: Recorder, requests: Request[], { capabilities, lacks }: Greeting): void {
  const hasEvents = capabilities.includes("events");
  for (const request of requests.filter((each) => isOffered(each, lacks))) {
    const { result, error, events } = copse.ask(request);
    const isQuery = result !== undefined && result !== null;
    const expected = error ? { error } : isQuery || request.op === "data" ? { result } : {};
    copse.add({
      ...request,
      ...expected,
      ...(hasEvents && !isQuery && { events: events ?? [] }),
      ...(request.op === "digest" && {
        canonical: canonicalize(copse.ask({ op: "export" }).result),
      }),
    });
  }
}
