import { describe, expect, test } from "vitest";
import { createAdapter, loadCases, runRandom, runSuite } from "./index";
import { faulty } from "./testing/faults";
import { PORTER_FAULTS } from "./testing/porter-faults";

const cases = loadCases(undefined, { should: true });
const failuresOf = (report) => report.cases.filter(({ status }) => status === "failed");
const capabilities = ["events", "patches", "digests"];
const hello = () => ({ result: { protocol: 1, name: "port", capabilities } });

describe.each(Object.entries(PORTER_FAULTS))("when %s", (_, [rule, overrides, kind]) => {
  test("the suite catches it", async () => {
    const only = [rule === "cost-depth" ? "recommended/depth-first-*" : `rule:${rule}`];
    const failures = failuresOf(await runSuite(faulty(overrides), { cases, only, strict: true }));
    expect(failures).not.toEqual([]);
    // It is the wrong answer that was caught, and not a crash of the faulty adapter.
    expect(failures.filter(({ failure }) => failure.fault)).toEqual([]);
  });

  test.runIf(kind)(`${kind} catches it, with a fixture that Copse passes`, async () => {
    const adapter = faulty({ ...overrides, hello });
    const report = await runRandom(adapter, { count: 1000 });
    expect(failuresOf(report)[0]?.id ?? "nothing").toContain(`${kind}/`);
    const found = { cases: [{ id: "random/found", ...report.fixture }] };
    expect((await runSuite(createAdapter(), found)).passed).toBe(1);
    expect((await runSuite(adapter, found)).failed).toBe(1);
    expect(JSON.stringify(report.fixture).length).toBeLessThan(40_000);
  });
});
