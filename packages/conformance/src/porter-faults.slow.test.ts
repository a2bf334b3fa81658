import { expect, test } from "vitest";
import { createAdapter, runRandom, runSuite } from "./index";
import { faulty } from "./testing/faults";
import { PORTER_FAULTS } from "./testing/porter-faults";

const capabilities = ["events", "patches", "digests"];
const hello = () => ({ result: { protocol: 1, name: "port", capabilities } });
const faults = Object.entries(PORTER_FAULTS).filter(([, [, , kind]]) => kind);

test.each(faults)("random sequences catch it when %s", async (_, [, overrides, kind]) => {
  const adapter = faulty({ ...overrides, hello });
  const report = await runRandom(adapter, { count: 500 });
  expect(report.cases.at(-1)).toMatchObject({ status: "failed" });
  expect(report.cases.at(-1).id).toContain(`${kind}/`);

  const found = { cases: [{ id: "random/found", ...report.fixture }] };
  expect((await runSuite(createAdapter(), found)).passed).toBe(1);
  expect((await runSuite(adapter, found)).failed).toBe(1);
  expect(JSON.stringify(report.fixture).length).toBeLessThan(40_000);
});
