import { expect, test } from "vitest";
import { createAdapter, formatOutcome, formatReport, runCase, runSuite } from "./index";

const outcomeOf = async (fields) =>
  formatOutcome(await runCase(createAdapter(), { id: "mine/case", rules: [], ...fields }));

test("a report has the version, failures by rule, each failure, and the counts", async () => {
  const size = (result) => [{ op: "size", result }];
  const cases = [
    { id: "mine/one", rules: ["query-has"], steps: size(0) },
    { id: "mine/two", rules: ["query-depth"], steps: size(2) },
    { id: "mine/three", rules: ["query-depth"], given: ["a", "b"], steps: [], tree: ["b", "a"] },
    { id: "mine/four", rules: ["cost-depth"], tier: "should", steps: size(4) },
  ];
  expect(formatReport(await runSuite(createAdapter(), { cases, skip: ["nope"] }))).toBe(`\
Copse specification 1.1

Failures by rule, each with its first case:
    2  query-depth  mine/two
    1  query-has    mine/one

Recommendations not met, each with its first case:
    1  cost-depth  mine/four

FAIL mine/one
  rule      query-has: \`has(id)\` MUST say whether a node has that ID. Asked of the root, it is true.
  given     []
  step 1    {"op":"size"}
  expected  {"result":0}
  actual    {"result":1}

FAIL mine/two
  rule      query-depth: \`depth(node)\` MUST be the number of its ancestors.
  given     []
  step 1    {"op":"size"}
  expected  {"result":2}
  actual    {"result":1}

FAIL mine/three
  rule      query-depth: \`depth(node)\` MUST be the number of its ancestors.
  given     ["a","b"]
  expected  {"tree":["b","a"]}
  actual    {"tree":["a","b"]}
  differs   at /tree/0: expected "b", got "a"

SHOULD mine/four
  rule      cost-depth: An implementation SHOULD NOT recurse on a tree's depth.
  given     []
  step 1    {"op":"size"}
  expected  {"result":4}
  actual    {"result":1}

Copse   passed   failed  skipped    known
mine         0        3        0        0

Nothing to skip matches "nope".

Recommendations, which count only with --strict: 0 passed, 1 failed, 0 skipped

0 passed, 3 failed, 0 skipped`);
});

test("a large failure is short, and still shows where it differs", async () => {
  const creates = { $each: [1, 500, { op: "create", id: "n{i}", parent: null }] };
  const children = { op: "children", id: null, result: [{ $each: [1, 499, "n{i}"] }] };
  const text = await outcomeOf({ steps: [creates, children] });
  expect(text).toContain("491 more before these\n  step 492 ");
  expect(text).toContain('differs   at /result/499: expected nothing, got "n500"');
  expect(text.length).toBeLessThan(2000);
});

test("a wrong digest comes with the canonical text", async () => {
  const steps = [{ op: "digest", canonical: '{"a":1}', result: "00" }];
  expect(await outcomeOf({ steps })).toContain('canonical {"a":1}');
});

test("a failure shows what else would have passed", async () => {
  const steps = [{ op: "size", error: "invalid_argument", or: [{ error: "not_found" }] }];
  expect(await outcomeOf({ steps })).toContain('\n  or        {"error":"not_found"}\n');
});
