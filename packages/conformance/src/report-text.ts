import { rules } from "./rules";
import type { Outcome } from "./run-case";
import { type Report, tally, topicAndName } from "./run-suite";

/** A report for people: each failure, then the counts by topic. */
export function formatReport(report: Report): string {
  const { passed, failed, skipped, known, fixture } = report;
  const failures = report.cases.filter(({ status }) => status === "failed");
  return [
    ...failures.map((outcome) => `FAIL ${formatOutcome(outcome)}`),
    ...(fixture
      ? [`The difference as a fixture:\n${printable(JSON.stringify([fixture], null, 2))}`]
      : []),
    table(report),
    `${passed} passed, ${failed} failed, ${skipped} skipped${known ? `, ${known} known to fail` : ""}`,
  ].join("\n\n");
}

/** One outcome for people. For a failure: the rule, the steps, and expected against actual. */
export function formatOutcome({ id, rules: cited, reason, given, failure }: Outcome): string {
  const lines = [id];
  const add = (label: string, text: string) =>
    lines.push(`  ${label.padEnd(10)}${text.replaceAll("\n", `\n${" ".repeat(12)}`)}`);
  if (reason) add("reason", reason);
  if (failure) {
    for (const rule of cited) add("rule", `${rule}: ${rules().get(rule) ?? "(not in the spec)"}`);
    add("given", brief(given));
    for (const [at, step] of failure.steps.entries()) add(`step ${at + 1}`, brief(step));
    add("expected", brief(failure.expected));
    add("actual", failure.fault ?? brief(failure.actual));
  }
  return printable(lines.join("\n"));
}

/** Escapes what an adapter could use to control the terminal, or to break an XML file. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]|\p{Cs}|[\ufffe\uffff]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function byTopic(outcomes: readonly Outcome[]): Map<string, Outcome[]> {
  const topics = new Map<string, Outcome[]>();
  for (const outcome of outcomes) {
    const [topic] = topicAndName(outcome.id);
    if (!topics.get(topic)?.push(outcome)) topics.set(topic, [outcome]);
  }
  return topics;
}

function table({ adapter, cases }: Report): string {
  const rows = [
    [printable(adapter), ...Object.keys(tally([]))],
    ...[...byTopic(cases)].map(([topic, outcomes]) => [
      topic,
      ...Object.values(tally(outcomes)).map(String),
    ]),
  ];
  const width = Math.max(...rows.map(([first = ""]) => first.length));
  return rows
    .map((row) => row.map((cell, at) => (at ? cell.padStart(9) : cell.padEnd(width))).join(""))
    .join("\n");
}

function brief(value: unknown): string {
  const text = typeof value === "string" ? value : JSON.stringify(value);
  if (text === "{}") return "success";
  return text.length > 1500 ? `${text.slice(0, 1500)}…` : text;
}
