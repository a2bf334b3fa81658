import { Tree } from "@copse/core";
import fc from "fast-check";

const AWKWARD = [
  "",
  "__proto__",
  "constructor",
  "10",
  "9",
  "-0",
  "🌳",
  "～",
  'a"\\/~\n',
  "children",
];

export const anyId = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: "binary", maxLength: 3 }),
);

/** JSON as it comes back from text, so without negative zero. */
export const anyData = fc
  .json({ maxDepth: 2, stringUnit: "binary" })
  .map((text) => JSON.parse(text));

/** Trees of any shape, with IDs drawn from `id`. */
export function anyTree(id = anyId, data = anyData) {
  return fc
    .uniqueArray(fc.tuple(id, fc.nat(), data), {
      selector: ([key]) => key,
      maxLength: 25,
      size: "max",
    })
    .map((rows) =>
      Tree.from(
        rows.map(([id, pick, data], at) => ({
          id,
          data,
          parent: rows[(pick % (at + 1)) - 1]?.[0] ?? null,
        })),
      ),
    );
}

/** The text of a document from `[id, parent, index, data]` rows. It can repeat a key. */
export function documentOf(...rows) {
  const members = rows.map(
    ([id, parent = null, index = 0, data]) =>
      `${JSON.stringify(id)}:${JSON.stringify({ id, parent, index, data })}`,
  );
  return `{${members.join(",")}}`;
}

/** The text of a document whose one node, `a`, has this JSON text as its data. */
export const withData = (json) => `{"a":{"id":"a","parent":null,"index":0,"data":${json}}}`;

export const codesAndPaths = (problems) => problems.map(({ code, path }) => `${code} ${path}`);

/** Each node as `id<parent`, or just `id` at the top level, depth-first. */
export const shapeOf = (tree) =>
  tree
    .records()
    .map(({ id, parent }) => (parent === null ? id : `${id}<${parent}`))
    .join(" ");
