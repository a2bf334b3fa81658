// Faults that show only at scale, or in a language other than JavaScript.
import { createHash } from "node:crypto";
import canonicalize from "canonicalize";
import { replying, sending } from "./faults";

const forgetting = (request, { copse, state }) => {
  state.indexes = new Map();
  return copse(request);
};

/** Over `width` siblings, a node's index is remembered, and only a create among them clears that. */
const staleIndexes = (width) => ({
  new: forgetting,
  import: forgetting,
  create: forgetting,
  index: replying(({ result }, { id }, { get, state }) => {
    if (id === null || get("childCount", get("parent", id)[0]) <= width) return {};
    if (!state.indexes.has(id)) state.indexes.set(id, result);
    return { result: state.indexes.get(id) };
  }),
});

const climbingAtMost = (steps) => ({
  move: ({ id, parent }, { get }) =>
    id !== null && get("ancestors", parent)?.indexOf(id) >= steps ? { result: null } : undefined,
});

const recursingAtMost = (frames) => ({
  descendants: replying(({ result }, _, { get }) => {
    const ends = result.length ? [result[0], result.at(-1)] : [];
    return ends.some((id) => get("depth", id) > frames) && { error: "RecursionError" };
  }),
});

const locationsAsText = ({ ids, parent, gap }, { copse, get }) => {
  if (gap !== 0 || !Array.isArray(ids) || ids.some((id) => !get("has", id))) return undefined;
  const reply = copse({ op: "contains", id: null, other: parent });
  const location = (id) => [id, ...get("ancestors", id)].reverse().map((at) => get("index", at));
  const sorted = ids.map((id) => [location(id).join("/"), id]).sort();
  for (const [, id] of sorted.reverse()) copse({ op: "move", id, parent, index: 0 });
  return reply;
};

const indexFrom = (type) => ({
  move: sending(({ index }) => typeof index === type && { index: Number(index) }),
});

const rewriting = (pattern, replacement) => ({
  import: sending(({ text }) => ({ text: text.replace(pattern, replacement) })),
});

const digestOf = (change) => ({
  digest: (_, { get }) => ({
    result: createHash("sha256")
      .update(change(canonicalize(get("export"))))
      .digest("hex"),
  }),
});

const escaped = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Each fault, with a rule whose cases catch it, and the kind of random sequence that does, if any. */
export const PORTER_FAULTS = {
  "an index goes stale over 32 siblings": ["query-index", staleIndexes(32), "random-wide"],
  "an index goes stale over 64 siblings": ["query-index", staleIndexes(64), "random-wide"],
  "an index goes stale over 1,000 siblings": ["query-index", staleIndexes(1000), "random-wide"],
  "a walk recurses, with 1,000 frames": ["cost-depth", recursingAtMost(1000), "random-deep"],
  "a walk recurses, with 20,000 frames": ["cost-depth", recursingAtMost(20_000)],
  "a cycle check stops after 100 steps": ["move-cycle", climbingAtMost(100), "random-deep"],
  "a cycle check stops after 1,024 steps": ["move-cycle", climbingAtMost(1024), "random-deep"],
  "locations are sorted as text": ["gap-order", { moveToGap: locationsAsText }],

  "true is an index": ["error-index-type", indexFrom("boolean")],
  '"1" is an index': ["error-index-type", indexFrom("string")],
  "5 names the node called 5": [
    "error-id-type",
    { delete: sending(({ id }) => typeof id === "number" && { id: String(id) }) },
  ],
  "a set of true over 1 is skipped as equal": [
    "set-replace",
    {
      set: ({ id, data }, { get }) =>
        data?.v === true && get("data", id)?.v === 1 ? { result: null } : undefined,
    },
  ],
  "a falsy origin is dropped": [
    "event-origin",
    { apply: sending(({ origin }) => ({ origin: origin || undefined })) },
    "random",
  ],
  "a change is altered by a later one": [
    "change-fixed",
    {
      apply: replying(({ events }, _, { get }) => {
        const now = (change) =>
          change.op === "create" ? { ...change, data: get("data", change.id) } : change;
        return { events: events.map((event) => ({ ...event, changes: event.changes.map(now) })) };
      }),
    },
  ],
  "an index wraps at 32 bits": [
    "index-clamp",
    { move: sending(({ index }) => Number.isInteger(index) && { index: index | 0 }) },
  ],
  "a field is matched in any case": ["refuse-schema", rewriting('"ID"', '"id"')],

  "Infinity is a number": ["refuse-syntax", rewriting(/:-?Infinity/, ":0")],
  "a Unicode space is white space": ["refuse-syntax", rewriting(/[\u00a0\u2003]/, " ")],
  "a Unicode digit is a digit": ["refuse-syntax", rewriting("٣", "3")],
  "an integer of hundreds of digits is rounded": [
    "number-integer",
    rewriting(/:\d{200,308}\}/, ":1e300}"),
  ],
  "very deep text overflows the parser": [
    "refuse-depth",
    { import: ({ text }) => (text.includes("[".repeat(5000)) ? { error: "overflow" } : undefined) },
  ],
  "a long ID is cut": ["id-any", { create: sending(({ id }) => ({ id: id?.slice(0, 65_535) })) }],
  "a digest escapes <, > and &": [
    "digest-strings",
    digestOf((text) => text.replace(/[<>&]/g, escaped)),
    "random",
  ],
  "a digest escapes U+2028": [
    "digest-strings",
    digestOf((text) => text.replace("\u2028", escaped)),
  ],
  "a digest pads an exponent": ["digest-numbers", digestOf((text) => text.replace("e-7", "e-07"))],
  "a base may end with a line break": [
    "patch-schema",
    { patch: sending(({ text }) => ({ text: text.replace('\\n"', '"') })) },
  ],
  "a byte-order mark is refused": ["read-mark", rewriting(/^\ufeff/, "?")],
  "a lone surrogate is replaced": ["surrogate-exact", rewriting("\\ud800", "\\ufffd")],
};
