import { build, equals, labelOf, map } from "@copse/algorithms";
import { arbitraryTree } from "@copse/algorithms/testing";
import { Tree, TreeError } from "@copse/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { failure } from "../../../testing/observe";
import * as all from "./index";
import { hostileLabel, labelledTree, shape, treeWithIds } from "./testing/trees";

const runs = { numRuns: 200 };
const named = (name) => all.formats.find((format) => format.name === name);
const trip = (name, tree, options) =>
  named(name).read(new TextEncoder().encode(named(name).write(tree, options)), options);
const hasDistinctSiblings = (tree) =>
  [...tree].every((node) => new Set(node.children().map(labelOf)).size === node.childCount());

const LABELLED = [
  ...["json", "csv", "rows", "nested", "yaml", "arrays", "indented", "markdown"].map((n) => [n]),
  ...["text", "newick", "parens", "nested-set"].map((name) => [name]),
  ["csv", { delimiter: "\t" }],
  ["text", { theme: "ascii" }],
  ["text", { theme: "rounded", indent: 3 }],
];
const DISTINCT = [
  ["paths"],
  ["breadcrumbs"],
  ["paths", { separator: "::" }],
  ["paths", { separator: "." }],
  ["nested", { style: "maps" }],
  ["yaml", { style: "maps" }],
];

test.each(LABELLED)("%s %j brings back any labels and shape", (name, options) => {
  fc.assert(
    fc.property(
      labelledTree,
      (tree) => void expect(shape(trip(name, tree, options))).toEqual(shape(tree)),
    ),
    runs,
  );
});

test.each(DISTINCT)(
  "%s %j does so too, or refuses siblings that it would merge",
  (name, options) => {
    fc.assert(
      fc.property(labelledTree, (tree) => {
        if (hasDistinctSiblings(tree)) {
          expect(shape(trip(name, tree, options))).toEqual(shape(tree));
        } else {
          expect(failure(() => trip(name, tree, options)).code).toBe("invalid_data");
        }
      }),
      runs,
    );
  },
);

const suitsXml = (tree) =>
  !tree.records().some(({ data }) => [..."\0\x1b"].some((char) => data.name.includes(char)));

test("opml does so too, or refuses a character that XML can't hold", () => {
  fc.assert(
    fc.property(labelledTree, (tree) => {
      if (suitsXml(tree)) expect(shape(trip("opml", tree))).toEqual(shape(tree));
      else expect(failure(() => trip("opml", tree)).code).toBe("invalid_data");
    }),
    runs,
  );
});

const fields = (value) => fc.dictionary(hostileLabel, value, { maxKeys: 3, noNullPrototype: true });

test.each(["json", "rows", "nested", "yaml"])("%s brings back any IDs and data", (name) => {
  const data = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fields(fc.oneof(hostileLabel, fc.jsonValue({ maxDepth: 1 }))),
  );
  fc.assert(
    fc.property(treeWithIds(data), (tree) => equals(trip(name, tree), tree)),
    runs,
  );
});

test.each(["csv", "nested-set"])("%s brings back any IDs, and fields of text", (name) => {
  const data = fields(hostileLabel).map((each) =>
    Object.keys(each).length && !("" in each) ? each : null,
  );
  fc.assert(
    fc.property(treeWithIds(data), (tree) => equals(trip(name, tree), tree)),
    runs,
  );
});

test("edges brings back any IDs", () => {
  fc.assert(
    fc.property(treeWithIds(), (tree) => equals(trip("edges", tree), tree)),
    runs,
  );
});

test("newick brings back lengths, comments and features", () => {
  const word = fc.string({ unit: fc.constantFrom(..."a '(,;_\n"), maxLength: 3 });
  const data = fc.record(
    {
      name: hostileLabel,
      length: fc.double({ noNaN: true, noDefaultInfinity: true }),
      comments: fc.array(
        fc.oneof(
          word,
          word.map((inner) => `[${inner}]`),
        ),
        { minLength: 1, maxLength: 2 },
      ),
      features: fc.dictionary(word, word, { minKeys: 1, maxKeys: 2 }),
    },
    { requiredKeys: ["name"] },
  );
  fc.assert(
    fc.property(arbitraryTree({ maxNodes: 6, data }), (tree) =>
      equals(trip("newick", tree), tree, { ids: false }),
    ),
    runs,
  );
});

test("prufer brings back the shape of one tree, whatever its labels", () => {
  const bare = (tree) => map(tree, () => null);
  fc.assert(
    fc.property(
      labelledTree.filter((tree) => tree.size() > 1),
      (forest) => {
        const tree = build({ id: "top", children: forest.root().snapshot().children });
        return equals(bare(trip("prufer", tree)), bare(tree), { ids: false });
      },
    ),
    runs,
  );
});

const READERS = all.formats.filter(({ read }) => read).map(({ name }) => name);

test.each(READERS)("%s gives a tree or a TreeError for damaged text", (name) => {
  const valid = labelledTree.map((tree) => {
    const format = named(name).write && name !== "prufer" ? named(name) : all.paths;
    const canWrite = hasDistinctSiblings(tree) && (name !== "opml" || suitsXml(tree));
    return canWrite ? format.write(tree) : "3 1 2";
  });
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), hostileLabel), { maxLength: 4 });
  const damaged = fc.tuple(valid, edits).map(([text, edits]) =>
    edits.reduce((text, [at, cut, piece]) => {
      const start = at % (text.length + 1);
      return text.slice(0, start) + piece + text.slice(start + cut);
    }, text),
  );
  const noise = fc.array(hostileLabel).map((parts) => parts.join(""));
  const source = fc.oneof(damaged, damaged, noise, fc.json(), fc.uint8Array());
  fc.assert(
    fc.property(source, fc.boolean(), (source, repair) => {
      all.detect(source);
      try {
        return named(name).read(source, { repair }) instanceof Tree;
      } catch (error) {
        if (!(error instanceof TreeError)) throw error;
        return error.code === "invalid_document";
      }
    }),
    { numRuns: 300 },
  );
});
