import { createHash } from "node:crypto";
import { createAdapter } from "../copse-adapter";

/** Copse, but for the requests that `overrides` answers, each given the real adapter to call on. */
export function faulty(overrides) {
  const copse = createAdapter();
  const get = (op, id) => copse({ op, id }).result;
  const state = {};
  return (request) => overrides[request.op]?.(request, { copse, get, state }) ?? copse(request);
}

/** An override that changes the request on its way in. */
export const sending =
  (change) =>
  (request, { copse }) =>
    copse({ ...request, ...change(request) });

/** An override that changes a successful reply on its way out. */
export const replying =
  (change) =>
  (request, { copse, ...rest }) => {
    const reply = copse(request);
    return reply.error ? reply : { ...reply, ...change(reply, request, rest) };
  };

/** Reads the index of `other` before taking the node out, and never corrects it. */
const staleIndex =
  (offset) =>
  ({ id, other }, { copse, get }) => {
    const [parent] = get("parent", other) ?? [];
    if (parent === undefined || id === other) return undefined;
    return copse({ op: "move", id, parent, index: get("index", other) + offset });
  };

/** A size that is kept beside the tree. `after` gives it anew for each kind of request. */
function countedSize(after) {
  const count = (next) =>
    replying((_, __, { get, state }) => {
      state.size = next(state.size, get);
    });
  const steps = {
    new: () => 1,
    create: (size) => size + 1,
    ...Object.fromEntries(
      ["import", "delete", "apply", "patch"].map((op) => [op, (_, get) => get("size")]),
    ),
    ...after,
  };
  return {
    ...Object.fromEntries(Object.entries(steps).map(([op, next]) => [op, count(next)])),
    size: (_, { state }) => ({ result: state.size }),
  };
}

/** Changes a document's records before the import, unless the text would not survive that. */
const importing =
  (change) =>
  (request, { copse }) => {
    const { error, problems } = createAdapter()(request);
    if (error && !problems.every((code) => ["missing_parent", "cycle"].includes(code))) return;
    const records = change(Object.values(JSON.parse(request.text)));
    const text = JSON.stringify(Object.fromEntries(records.map((record) => [record.id, record])));
    return copse({ op: "import", text });
  };

const renumbered = (compare) =>
  importing((records) => records.sort(compare).map((record, index) => ({ ...record, index })));

const eachChange = (change) =>
  replying(({ events }) => ({
    events: events.map((event) => ({ ...event, changes: event.changes.map(change) })),
  }));

/** Each fault, with a requirement that one of the failing cases must cite. The first seven are those of atuin_stand 0.2.0. */
export const FAULTS = {
  "moveBefore overshoots a later sibling": ["move-before", { moveBefore: staleIndex(0) }],
  "moveAfter overshoots a later sibling": ["move-after", { moveAfter: staleIndex(1) }],
  "size ignores a delete": ["query-size", countedSize({ delete: (size) => size })],
  "size counts only the top level of an import": [
    "query-size",
    countedSize({ import: (_, get) => get("childCount", null) }),
  ],
  "breadth-first finishes one subtree before the next": [
    "order-breadth-first",
    {
      traverse: replying((_, { id, order }, { get }) => {
        const below = (at) => [...get("children", at), ...get("children", at).flatMap(below)];
        return order === "breadth-first" && { result: [id, ...below(id)] };
      }),
    },
  ],
  "a node can move into itself": [
    "move-cycle",
    { move: ({ id, parent }) => (id !== null && id === parent ? { result: null } : undefined) },
  ],
  "an orphan is imported out of reach": [
    "refuse-missing-parent",
    {
      import: importing((all) =>
        all.filter(({ parent }) => parent === null || all.some(({ id }) => id === parent)),
      ),
    },
  ],

  "ties sort by UTF-8 bytes": [
    "read-ties",
    {
      import: renumbered(
        (a, b) => a.index - b.index || Buffer.compare(Buffer.from(a.id), Buffer.from(b.id)),
      ),
    },
  ],
  "indexes sort as text": [
    "read-order",
    { import: renumbered((a, b) => (`${a.index} ${a.id}` < `${b.index} ${b.id}` ? -1 : 1)) },
  ],
  "a repeated key or a big integer is lost in JSON.parse": [
    "refuse-repeated-key",
    {
      import: (request, { copse }) => {
        const lost = copse(request).problems?.some((code) => /duplicate|unsafe/.test(code));
        return lost
          ? copse({ ...request, text: JSON.stringify(JSON.parse(request.text)) })
          : undefined;
      },
    },
  ],
  "IDs are normalised": ["id-exact", { create: sending(({ id }) => ({ id: id?.normalize?.() })) }],
  "__proto__ goes missing from an export": [
    "id-any",
    { export: replying(({ result }) => ({ result: Object.assign({}, result) })) },
  ],
  "a negative index counts from the end": [
    "index-clamp",
    { move: sending(({ index }) => index < 0 && { index: undefined }) },
  ],
  "reattach keeps the place": ["delete-reattach", { delete: sending(() => ({ inPlace: true })) }],
  "delete cascades by default": [
    "delete-default",
    { delete: sending(({ strategy = "cascade" }) => ({ strategy })) },
  ],
  "a gap is taken for an index": [
    "gap-position",
    {
      moveToGap: ({ ids, parent, gap }, { copse }) =>
        ids.length === 1 ? copse({ op: "move", id: ids[0], parent, index: gap }) : undefined,
    },
  ],
  "set merges objects": [
    "set-replace",
    {
      set: ({ id, data }, { copse, get }) =>
        data?.constructor === Object
          ? copse({ op: "set", id, data: { ...get("data", id), ...data } })
          : undefined,
    },
  ],
  "numbers pass through single precision": [
    "data-numbers",
    {
      data: replying(({ result }) => ({
        result: JSON.parse(JSON.stringify(result), (_, value) =>
          typeof value === "number" ? Math.fround(value) : value,
        ),
      })),
    },
  ],
  "ancestors leave out the root": [
    "query-ancestors",
    { ancestors: replying(({ result }) => ({ result: result.slice(0, -1) })) },
  ],
  "apply keeps the ops before a failure": [
    "apply-atomic",
    {
      apply: (request, { copse }) => {
        const reply = copse(request);
        if (reply.error) request.ops.some?.((op) => copse({ op: "apply", ops: [op] }).error);
        return reply;
      },
    },
  ],
  "a stale base goes unnoticed": [
    "patch-base",
    {
      patch: sending(({ text }) => ({
        text: text.replace(/"base":"\w{64}",|,"base":"\w{64}"/, ""),
      })),
    },
  ],
  "a create reports the index that was asked for": [
    "change-create",
    {
      create: (request, tools) =>
        eachChange((change) => ({ ...change, index: request.index ?? change.index }))(
          request,
          tools,
        ),
    },
  ],
  "a delete reports only the top record": [
    "change-delete",
    { delete: eachChange((change) => ({ ...change, removed: change.removed?.slice(0, 1) })) },
  ],
  "a reattach sends an event for each change": [
    "event-one",
    {
      delete: replying(({ events }) => ({
        events: events.flatMap(({ changes }) => changes.map((change) => ({ changes: [change] }))),
      })),
    },
  ],
  "the digest is of unsorted JSON": [
    "digest-keys",
    {
      digest: (_, { get }) => ({
        result: createHash("sha256")
          .update(JSON.stringify(get("export")))
          .digest("hex"),
      }),
    },
  ],
};
