import { describe, expect, test } from "vitest";
import { createAdapter, formatReport, loadCases, runRandom, runSuite } from "./index";
import { FAULTS, faulty } from "./testing/faults";

const cases = loadCases();
const having = (report, wanted) => report.cases.filter(({ status }) => status === wanted);
const idsOf = (list) => list.map(({ id }) => id);
const overshooting = () => faulty(FAULTS["moveBefore overshoots a later sibling"][1]);

test.each(Object.entries(FAULTS))("the suite catches it when %s", async (_, [rule, overrides]) => {
  const failures = having(await runSuite(faulty(overrides), { cases }), "failed");
  expect(failures.flatMap(({ rules }) => rules)).toContain(rule);
  // It is the wrong answer that was caught, and not a crash of the faulty adapter.
  expect(failures.filter(({ failure }) => failure.fault)).toEqual([]);
  expect(failures.length).toBeLessThan(cases.length / 5);
});

test("other default data fails only the cases about default data", async () => {
  const withDefault = (op) => (op?.op === "create" ? { data: {}, ...op } : op);
  const create = (request, { copse }) => copse(withDefault(request));
  const apply = (request, { copse }) =>
    copse({ ...request, ops: request.ops.map?.(withDefault) ?? request.ops });
  const failures = having(await runSuite(faulty({ create, apply }), { cases }), "failed");
  const about = cases.filter(({ rules }) => rules.includes("data-default"));
  expect(idsOf(failures)).toEqual(idsOf(about));
});

test("cases that need a missing capability are skipped, never passed", async () => {
  const hello = () => ({ result: { protocol: 1, name: "small", capabilities: ["events"] } });
  const report = await runSuite(faulty({ hello }), { cases });
  const beyond = cases.filter(({ needs = [] }) => needs.some((need) => need !== "events"));
  expect(idsOf(having(report, "skipped"))).toEqual(idsOf(beyond));
  expect(report).toMatchObject({ failed: 0, passed: cases.length - beyond.length });
});

test("a run of nothing is an error, not a pass", async () => {
  await expect(runSuite(createAdapter(), { cases: [] })).rejects.toThrow("no cases");
  await expect(runSuite(createAdapter(), { only: ["nope"] })).rejects.toThrow('matches "nope"');
  await expect(runRandom(createAdapter(), { count: 0 })).rejects.toThrow("count must be");
  await expect(runRandom(createAdapter(), { count: 1, seed: NaN })).rejects.toThrow("seed must be");
  await expect(runSuite(createAdapter(), { skip: "move" })).rejects.toThrow("must be an array");
});

test("only and skip take topics and globs", async () => {
  const report = await runSuite(createAdapter(), { only: ["delete-*"], skip: ["delete-refuse"] });
  const inTopic = (...topics) => idsOf(cases).filter((id) => topics.includes(id.split("/")[0]));
  expect(idsOf(having(report, "passed"))).toEqual(inTopic("delete-cascade", "delete-reattach"));
  expect(idsOf(having(report, "skipped"))).toEqual(inTopic("delete-refuse"));
});

test("a known failure is no failure, until it passes or its case is gone", async () => {
  const knownFailures = idsOf(having(await runSuite(overshooting(), { cases }), "failed"));
  const count = knownFailures.length;
  expect(await runSuite(overshooting(), { knownFailures })).toMatchObject({
    failed: 0,
    known: count,
  });
  expect(await runSuite(createAdapter(), { knownFailures })).toMatchObject({
    failed: count,
    known: 0,
  });
  await expect(runSuite(createAdapter(), { knownFailures: ["a/b"] })).rejects.toThrow('"a/b"');
});

test("an async adapter that throws fails that case alone", async () => {
  const copse = createAdapter();
  const adapter = async (request) => {
    if (request.op === "siblings") throw new Error("no siblings here");
    return copse(request);
  };
  const failures = having(await runSuite(adapter, { cases }), "failed");
  const asking = cases.filter(({ steps }) => steps.some(({ op }) => op === "siblings"));
  expect(idsOf(failures)).toEqual(idsOf(asking));
  expect(failures[0].failure.fault).toBe("no siblings here");
});

test("a report shows the rule, the steps, expected against actual, and counts by topic", async () => {
  const steps = [{ op: "moveBefore", id: "a", other: "c" }];
  const each = { id: "move/later", rules: ["move-reposition"], steps };
  const only = [{ ...each, given: ["a", "b", "c"], tree: ["b", "a", "c"] }];
  expect(formatReport(await runSuite(overshooting(), { cases: only }))).toBe(`FAIL move/later
  rule      move-reposition: \`reposition(id, index)\` MUST be a move to \`index\` under the node's present parent. In \`a b c\`, repositioning \`a\` to 1 gives \`b a c\`.
  given     ["a","b","c"]
  step 1    {"op":"moveBefore","id":"a","other":"c"}
  expected  {"tree":["b","a","c"]}
  actual    {"tree":["b","c","a"]}

Copse   passed   failed  skipped    known
move         0        1        0        0

0 passed, 1 failed, 0 skipped`);
});

describe("runRandom", () => {
  test("finds no difference between Copse and itself", async () => {
    expect(await runRandom(createAdapter(), { count: 50, seed: 1 })).toMatchObject({
      passed: 50,
      failed: 0,
    });
  });

  test("shrinks a difference to a fixture that Copse passes and the adapter fails", async () => {
    const { failed, fixture } = await runRandom(overshooting(), { count: 500, seed: 1 });
    expect(failed).toBe(1);
    expect(fixture.steps.length).toBeLessThanOrEqual(4);
    expect(fixture.steps.map(({ op }) => op)).toContain("moveBefore");
    const only = { cases: [{ id: "random/found", ...fixture }] };
    expect((await runSuite(createAdapter(), only)).passed).toBe(1);
    expect((await runSuite(overshooting(), only)).failed).toBe(1);
    expect((await runRandom(overshooting(), { count: 500, seed: 1 })).fixture).toEqual(fixture);
  });
});
