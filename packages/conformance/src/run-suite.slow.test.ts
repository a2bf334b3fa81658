import { describe, expect, test } from "vitest";
import { createAdapter, loadCases, runRandom, runSuite } from "./index";
import { FAULTS, faulty, sending } from "./testing/faults";

/** Without the large ones, which `porter-faults.test.ts` is about. */
const cases = loadCases().filter(({ id }) => !/^(scale|text)\//.test(id));
const plain = cases.filter(({ id }) => !/^(types|hub|landing|replica)\//.test(id));
const having = (report, wanted) => report.cases.filter(({ status }) => status === wanted);
const idsOf = (list) => list.map(({ id }) => id);
const overshooting = () => faulty(FAULTS["moveBefore overshoots a later sibling"][1]);

test.each(Object.entries(FAULTS))("the suite catches it when %s", async (_, [rule, overrides]) => {
  const failures = having(await runSuite(faulty(overrides), { cases: plain }), "failed");
  expect(failures.flatMap(({ rules }) => rules)).toContain(rule);
  // It is the wrong answer that was caught, and not a crash of the faulty adapter.
  expect(failures.filter(({ failure }) => failure.fault)).toEqual([]);
  expect(failures.length).toBeLessThan(plain.length / 4);
});

test("other default data fails only the cases about default data", async () => {
  const withDefault = (op) => (op?.op === "create" ? { data: {}, ...op } : op);
  const create = (request, { copse }) => copse(withDefault(request));
  const apply = (request, { copse }) =>
    copse({ ...request, ops: request.ops.map?.(withDefault) ?? request.ops });
  const failures = having(await runSuite(faulty({ create, apply }), { cases: plain }), "failed");
  const about = plain.filter(({ rules }) => rules.includes("data-default"));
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

test("only and skip take rules, where no case or topic matches or they say so", async () => {
  const chosen = async (glob) =>
    idsOf((await runSuite(createAdapter(), { cases, only: [glob] })).cases);
  const citing = (rule) => idsOf(cases.filter(({ rules }) => rules.includes(rule)));
  expect(await chosen("move-cycle")).toEqual(citing("move-cycle"));
  expect(await chosen("rule:delete-cascade")).toEqual(citing("delete-cascade"));
  expect(await chosen("rule:move-cy*")).toEqual(citing("move-cycle"));
  const report = await runSuite(createAdapter(), { only: ["move"], skip: ["gap-cycle", "nope"] });
  expect(idsOf(having(report, "skipped"))).toEqual(citing("gap-cycle"));
  expect(report.unmatched).toEqual(["nope"]);
});

test("a recommendation is counted apart, unless the run is strict", async () => {
  const keepingTheMark = sending(({ text }) => ({ text: text.replace("\ufeff", "?") }));
  const run = (strict) =>
    runSuite(faulty({ import: keepingTheMark }), { only: ["read-mark", "reposition"], strict });
  expect(await run(false)).toMatchObject({
    passed: 10,
    failed: 0,
    should: { passed: 1, failed: 1 },
  });
  const strict = await run(true);
  expect([strict.passed, strict.failed, strict.should]).toEqual([11, 1, undefined]);
});

test("after an alternative, its own steps judge the outcome", async () => {
  const only = ["types/in-place-1-*"];
  const failures = async (change) =>
    (await runSuite(faulty({ delete: sending(change) }), { cases, only })).failed;
  expect(await failures(({ inPlace }) => inPlace === 1 && { strategy: "refused" })).toBe(0);
  expect(await failures(({ inPlace }) => ({ inPlace: Boolean(inPlace) }))).toBe(0);
  expect(await failures(({ inPlace }) => ({ inPlace: inPlace === true }))).toBe(1);
});

test("a known failure is no failure, until it passes or its case is gone", async () => {
  const knownFailures = idsOf(having(await runSuite(overshooting(), { cases }), "failed"));
  const count = knownFailures.length;
  expect(await runSuite(overshooting(), { cases, knownFailures })).toMatchObject({
    failed: 0,
    known: count,
  });
  expect(await runSuite(createAdapter(), { cases, knownFailures })).toMatchObject({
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
