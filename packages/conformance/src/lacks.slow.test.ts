import { expect, test } from "vitest";
import { createAdapter, formatReport, loadCases, runRandom, runSuite } from "./index";

const CAPABILITIES = ["events", "patches", "digests", "diffs", "hub", "replica"];
const cases = loadCases().filter(({ id }) => !/^(scale|text)\//.test(id));

/** Copse, which throws at any request whose text has `word`. */
function without(lacks, word) {
  const copse = createAdapter();
  return (request) => {
    if (request.op === "hello") {
      return { result: { protocol: 1, name: "less", capabilities: CAPABILITIES, lacks } };
    }
    const isMessage = request.op === "receive";
    if (!isMessage && word.test(JSON.stringify(request))) throw new Error("It lacks that.");
    return copse(request);
  };
}

test.each([
  [["moveToGap", "siblings"], /"op":"(moveToGap|siblings)"/],
  [["post-order"], /"post-order"/],
  [["reattach", "inPlace"], /reattach|inPlace/],
  [["export"], /"op":"export"/],
  [["save", "status"], /"op":"(save|status)"/],
])("an adapter that lacks %j is never asked for it", async (lacks, word) => {
  const suite = await runSuite(without(lacks, word), { cases });
  expect(suite.failed, formatReport(suite)).toBe(0);
  const reasons = suite.cases.flatMap(({ reason }) => reason ?? []);
  expect(reasons).toContain(`lacks ${lacks[0]}`);
  expect(reasons.length).toBeLessThan(cases.length / 5);

  const random = await runRandom(without(lacks, word), { count: 50 });
  expect(random.passed, formatReport(random)).toBe(50);
});

test("a name that can't be lacked is an error, so that a misspelling skips nothing", async () => {
  const run = runSuite(without(["moveToGap", "move_before", "create"], /^$/), { cases });
  await expect(run).rejects.toThrow('has ["move_before","create"] in "lacks"');
});
