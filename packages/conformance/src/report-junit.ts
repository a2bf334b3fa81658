import { topicAndName } from "./choose";
import { byTopic, formatOutcome, printable } from "./report-text";
import type { Outcome } from "./run-case";
import { type Report, tally } from "./run-suite";

/**
 * A report as JUnit XML, a suite a topic. JUnit has no failures that don't count, so a known one, or
 * a recommendation that is not met, is written as skipped.
 */
export function formatJunit({ adapter, spec = "", cases, should }: Report): string {
  const all = [...cases, ...(should?.cases ?? []).map(uncounted)];
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="${xml(adapter)}" ${counts(all)}>`,
    ...[...byTopic(all)].flatMap(([topic, outcomes]) => [
      `  <testsuite name="${xml(topic)}" ${counts(outcomes)}>`,
      `    <properties><property name="spec" value="${xml(spec)}"/></properties>`,
      ...outcomes.map(testcase),
      "  </testsuite>",
    ]),
    "</testsuites>\n",
  ].join("\n");
}

function uncounted(outcome: Outcome): Outcome {
  if (outcome.status !== "failed") return outcome;
  const reason = outcome.reason ?? `recommendation not met: ${outcome.rules.join(", ")}`;
  return { ...outcome, status: "skipped", reason };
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
