import { byTopic, formatOutcome, printable } from "./report-text";
import type { Outcome } from "./run-case";
import { type Report, tally, topicAndName } from "./run-suite";

/** A report as JUnit XML, a suite a topic. JUnit has no known failures, so those count as skipped. */
export function formatJunit({ adapter, cases }: Report): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="${xml(adapter)}" ${counts(cases)}>`,
    ...[...byTopic(cases)].flatMap(([topic, outcomes]) => [
      `  <testsuite name="${xml(topic)}" ${counts(outcomes)}>`,
      ...outcomes.map(testcase),
      "  </testsuite>",
    ]),
    "</testsuites>\n",
  ].join("\n");
}

function testcase(outcome: Outcome): string {
  const [topic, name] = topicAndName(outcome.id);
  const detail = {
    passed: () => "",
    skipped: () => `<skipped message="${xml(outcome.reason ?? "")}"/>`,
    known: () => '<skipped message="known to fail"/>',
    failed: () =>
      `<failure message="${xml(outcome.reason ?? outcome.rules.join(", "))}">${xml(formatOutcome(outcome))}</failure>`,
  }[outcome.status]();
  return `    <testcase classname="${xml(topic)}" name="${xml(name)}">${detail}</testcase>`;
}

function counts(outcomes: readonly Outcome[]): string {
  const { failed, skipped, known } = tally(outcomes);
  return `tests="${outcomes.length}" failures="${failed}" skipped="${skipped + known}"`;
}

function xml(text: string): string {
  return printable(text).replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
}
