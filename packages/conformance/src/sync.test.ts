import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../../testing/scratch";
import { createAdapter, formatReport, loadCases, runRandom, runSuite } from "./index";
import { requestOf } from "./requests";
import { faulty } from "./testing/faults";
import { naiveAdapter } from "./testing/naive-adapter";
import { SYNC_FAULTS } from "./testing/sync-faults";

const CAPABILITIES = ["diffs", "hub", "replica"];
const seed = Number(process.env.SEED ?? 1);
const cases = loadCases().filter(({ needs = [] }) =>
  needs.some((need) => CAPABILITIES.includes(need)),
);
const failuresOf = (report) => report.cases.filter(({ status }) => status === "failed");
const topicsOf = (report) => [...new Set(report.cases.map(({ id }) => id.split("/")[0]))];

/** The adapter, listing only these capabilities. */
const listing = (capabilities, adapter) => (request) =>
  request.op === "hello"
    ? { result: { protocol: 1, name: "some", capabilities } }
    : adapter(request);

/** Copse, with each of its replies changed. */
function changing(change) {
  const copse = createAdapter();
  return (request) => change(copse(request), request);
}

const changingText = (change) =>
  changing((reply) => ({
    ...reply,
    sent: reply.sent?.map(({ link, text }) => ({ link, text: change(text) })),
  }));

describe("another implementation, which makes other choices where the spec allows them,", () => {
  test("passes every case", async () => {
    const report = await runSuite(naiveAdapter(), { cases });
    expect(report.passed, formatReport(report)).toBe(cases.length);
  });

  test("passes the random sequences", { tags: "slow" }, async () => {
    const report = await runRandom(naiveAdapter(), { count: 400, seed });
    expect(report.passed, formatReport(report)).toBe(400);
    expect(topicsOf(report)).toEqual([
      "random",
      "random-wide",
      "random-deep",
      "random-diffs",
      "random-hub",
      "random-replica",
    ]);
  });
});

describe.each(Object.entries(SYNC_FAULTS))("when %s", (_, [capability, rule, faults]) => {
  test("the suite catches it", async () => {
    const citing = cases.filter(({ rules }) => rules.includes(rule));
    const failures = failuresOf(await runSuite(naiveAdapter(faults), { cases: citing }));
    expect(failures).not.toEqual([]);
    expect(failures.filter(({ failure }) => failure.fault)).toEqual([]);
  });

  test("the random sequences catch it", { tags: "slow" }, async () => {
    const adapter = listing([capability], naiveAdapter(faults));
    const [found] = failuresOf(await runRandom(adapter, { count: 300, seed: 1 }));
    expect(found?.id ?? "nothing").toContain(`random-${capability}/`);
    expect(found.failure.fault).toBeUndefined();
  });
});

test.each(["a diff overlooks data", "a repeat lands again", "a reset goes untold"])(
  "a random difference is a fixture that Copse passes, when %s",
  { tags: "slow" },
  async (name) => {
    const [capability, , faults] = SYNC_FAULTS[name];
    const adapter = listing([capability, "events"], naiveAdapter(faults));
    const { fixture } = await runRandom(adapter, { count: 300, seed: 1 });
    const file = join(scratchFolder(), "found.json");
    writeFileSync(file, JSON.stringify([fixture]));
    expect((await runSuite(createAdapter(), { cases: loadCases(file) })).passed).toBe(1);
    expect((await runSuite(adapter, { cases: loadCases(file) })).failed).toBe(1);
  },
);

test("an adapter that lists none of them gets none of their requests", async () => {
  const ops = new Set();
  const spy = changing((reply, { op }) => ops.add(op) && reply);
  const adapter = listing(["events", "patches", "digests"], spy);
  expect(await runSuite(adapter, { cases })).toMatchObject({ failed: 0, skipped: cases.length });
  const report = await runRandom(adapter, { count: 20 });
  expect([report.passed, topicsOf(report)]).toEqual([20, ["random"]]);
  const theirs = ["diff", "hub", "replica", "save", "connect", "receive", "close", "status"];
  expect(theirs.filter((op) => ops.has(op))).toEqual([]);
});

test("a message is held to the schema where a case expects nothing of it", async () => {
  const steps = [{ op: "replica", id: "r" }, { op: "connect" }];
  const only = { cases: [{ id: "mine/hello", rules: [], steps }] };
  const reportOn = async (change) => formatReport(await runSuite(changingText(change), only));
  expect(await reportOn((text) => ` ${text}\n`)).toContain("1 passed");
  expect(await reportOn((text) => text.replace('"v":1,', ""))).toContain("required property 'v'");
  expect(await reportOn(() => '{"v":1,"type":"resync"}')).toContain("message.schema.json");
  expect(await reportOn((text) => text.slice(1))).toContain("It is not JSON.");
  expect(await reportOn(JSON.parse)).toContain("A message is sent as text.");
});

test("an event whose changes don't lead to the tree fails", async () => {
  const adapter = changing((reply, { op }) =>
    op === "receive" ? { ...reply, events: reply.events.map(() => ({ changes: [] })) } : reply,
  );
  const { failed } = await runSuite(adapter, {
    cases,
    only: ["replica/many-entries-are-one-event"],
  });
  expect(failed).toBe(1);
});

test("a diff that changes the tree fails", async () => {
  const diff = (request, { copse }) => {
    const reply = copse(request);
    copse({ op: "apply", ops: reply.result });
    return reply;
  };
  const { failed } = await runSuite(faulty({ diff }), { cases, only: ["diffs/a-reversal"] });
  expect(failed).toBe(1);
});

test("a message in the short form is sent whole", () => {
  const changes = [{ op: "create", id: "a" }];
  const message = { type: "propose", at: 3, proposals: [{ seq: 1, changes }] };
  const { text, ...request } = requestOf({ op: "receive", message, sent: [] });
  expect(request).toEqual({ op: "receive", link: "main" });
  const whole = {
    op: "create",
    id: "a",
    parent: null,
    index: 0,
    after: null,
    before: null,
    data: {},
  };
  expect(JSON.parse(text)).toEqual({
    v: 1,
    type: "propose",
    at: { epoch: "e", version: 3 },
    follows: null,
    proposals: [{ run: "r", seq: 1, changes: [whole] }],
  });
});
