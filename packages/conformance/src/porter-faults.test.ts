import { expect, test } from "vitest";
import { loadCases, runSuite } from "./index";
import { faulty } from "./testing/faults";
import { PORTER_FAULTS } from "./testing/porter-faults";

const cases = loadCases(undefined, { should: true });

test.each(Object.entries(PORTER_FAULTS))("the suite catches it when %s", async (_, fault) => {
  const [rule, overrides] = fault;
  const only = [rule === "cost-depth" ? "recommended/depth-first-*" : `rule:${rule}`];
  const report = await runSuite(faulty(overrides), { cases, only, strict: true });
  const failures = report.cases.filter(({ status }) => status === "failed");
  expect(failures).not.toEqual([]);
  // It is the wrong answer that was caught, and not a crash of the faulty adapter.
  expect(failures.filter(({ failure }) => failure.fault)).toEqual([]);
});
