import { stats } from "@copse/algorithms";
import { expect, test } from "vitest";
import { failure } from "../../../testing/observe";
import { chain } from "../../../testing/trees";
import { formats } from "./index";

const named = (name) => formats.find((format) => format.name === name);
const trip = (name, tree) => named(name).read(new TextEncoder().encode(named(name).write(tree)));
const deep = chain(30_000);

test.each([
  "json",
  "csv",
  "rows",
  "nested",
  "arrays",
  "newick",
  "parens",
  "edges",
  "prufer",
  "nested-set",
  "opml",
])("%s holds a chain 30,000 deep", (name) => expect(stats(trip(name, deep)).levels).toBe(30_000));

test.each([
  ["paths", 1000],
  ["indented", 1000],
  ["markdown", 1000],
  ["text", 1000],
  ["yaml", 100],
])("%s holds %i levels, and refuses more", (name, levels) => {
  expect(stats(trip(name, chain(levels))).levels).toBe(levels);
  expect(failure(() => named(name).write(chain(levels + 1))).code).toBe("limit_exceeded");
});

test.each(["html", "dot", "mermaid"])("%s writes a chain 30,000 deep", (name) => {
  expect(named(name).write(deep)).toContain("29999");
});
