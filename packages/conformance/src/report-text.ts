import { topicAndName } from "./choose";
import { firstDifference } from "./first-difference";
import { rules } from "./rules";
import type { Failure, Outcome } from "./run-case";
import { type Report, type Tally, tally } from "./run-suite";

const MAX_STEPS = 10;
const MAX_VALUE = 400;
/** Longer, since it is to be compared with one's own. `--json` has all of it. */
const MAX_CANONICAL = 2000;

/** A report for people: the failures by rule, each failure, then the counts by topic. */
export function formatReport(report: Report): string {
  const { should, fixture, unmatched = [] } = report;
  const failures = failuresOf(report.cases);
  const shortfalls = failuresOf(should?.cases ?? []);
  const sections = [
    report.spec && `Copse specification ${report.spec}`,
    failures.length && byRule("Failures by rule", failures),
    shortfalls.length && byRule("Recommendations not met", shortfalls),
    ...failures.map((outcome) => `FAIL ${formatOutcome(outcome)}`),
    ...shortfalls.map((outcome) => `SHOULD ${formatOutcome(outcome)}`),
    fixture && `The difference as a fixture:\n${printable(fixtureText(fixture))}`,
    report.cases.length && table(report),
    ...unmatched.map((glob) => printable(`Nothing to skip matches "${glob}".`)),
    should && `Recommendations, which count only with --strict: ${counts(should)}`,
    counts(report),
  ];
  return sections.filter(Boolean).join("\n\n");
}

/** One outcome for people. For a failure: the rule, the steps, and expected against actual. */
export function formatOutcome({ id, rules: cited, reason, given, failure }: Outcome): string {
  const rows: Row[] = reason ? [["reason", reason]] : [];
  if (failure) {
    for (const rule of cited) {
      rows.push(["rule", `${rule}: ${rules().get(rule) ?? "(not in the spec)"}`]);
    }
    rows.push(["given", brief(given)], ...stepRows(failure), ...mismatchRows(failure));
  }
  const lines = rows.map(
    ([label, text]) => `  ${label.padEnd(9)} ${text.replaceAll("\n", `\n${" ".repeat(12)}`)}`,
  );
  return printable([id, ...lines].join("\n"));
}

/** Escapes what an adapter could use to control the terminal, or to break an XML file. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]|\p{Cs}|[\ufffe\uffff]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function byTopic(outcomes: readonly Outcome[]): Map<string, Outcome[]> {
  return grouped(outcomes, ({ id }) => [topicAndName(id)[0]]);
}

type Row = [label: string, text: string];

function stepRows({ steps }: Failure): Row[] {
  const hidden = Math.max(0, steps.length - MAX_STEPS);
  const rows = steps.slice(hidden).map((step, at): Row => [`step ${hidden + at + 1}`, brief(step)]);
  return hidden ? [["steps", `${hidden} more before these`], ...rows] : rows;
}

function mismatchRows(failure: Failure): Row[] {
  const { expected, actual, path, alternatives = [], canonical, fault } = failure;
  const rows: Row[] = [["expected", brief(expected)]];
  for (const other of alternatives) rows.push(["or", brief(other)]);
  rows.push(["actual", fault ?? brief(actual)]);
  // At the top level, the two lines above say it all.
  const inner = path?.includes("/", 1) && firstDifference(expected, actual);
  if (inner) {
    const [wanted, got] = [valueText(inner.expected), valueText(inner.actual)];
    rows.push(["differs", `at ${cut(inner.path)}: expected ${wanted}, got ${got}`]);
  }
  if (canonical !== undefined) rows.push(["canonical", cut(canonical, MAX_CANONICAL)]);
  return rows;
}

/** A line a rule, those with the most failures first, each with its first case. */
function byRule(title: string, failures: readonly Outcome[]): string {
  const groups = [...grouped(failures, ({ rules }) => (rules.length ? rules : ["(no rule)"]))];
  const width = Math.max(...groups.map(([rule]) => rule.length));
  const lines = groups
    .sort(([, a], [, b]) => b.length - a.length)
    .map(
      ([rule, all]) => `${String(all.length).padStart(5)}  ${rule.padEnd(width)}  ${all[0]?.id}`,
    );
  return printable([`${title}, each with its first case:`, ...lines].join("\n"));
}

function table({ adapter, cases }: Report): string {
  const rows = [
    [printable(adapter), ...Object.keys(tally([]))],
    ...[...byTopic(cases)].map(([topic, outcomes]) => [
      printable(topic),
      ...Object.values(tally(outcomes)).map(String),
    ]),
  ];
  const width = Math.max(...rows.map(([first = ""]) => first.length));
  return rows
    .map((row) => row.map((cell, at) => (at ? cell.padStart(9) : cell.padEnd(width))).join(""))
    .join("\n");
}

function counts({ passed, failed, skipped, known }: Tally): string {
  return `${passed} passed, ${failed} failed, ${skipped} skipped${known ? `, ${known} known to fail` : ""}`;
}

/** A fixture file, with a line for each step. */
function fixtureText({ steps, ...fields }: NonNullable<Report["fixture"]>): string {
  const lines = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `    "${key}": ${JSON.stringify(value)},`);
  const stepLines = steps.map((step) => `      ${JSON.stringify(step)}`).join(",\n");
  return ["[", "  {", ...lines, '    "steps": [', stepLines, "    ]", "  }", "]"].join("\n");
}

function failuresOf(outcomes: readonly Outcome[]): Outcome[] {
  return outcomes.filter(({ status }) => status === "failed");
}

function grouped(
  outcomes: readonly Outcome[],
  keysOf: (outcome: Outcome) => readonly string[],
): Map<string, Outcome[]> {
  const groups = new Map<string, Outcome[]>();
  for (const outcome of outcomes) {
    for (const key of keysOf(outcome)) {
      if (!groups.get(key)?.push(outcome)) groups.set(key, [outcome]);
    }
  }
  return groups;
}

function brief(value: unknown): string {
  const text = typeof value === "string" ? value : valueText(value);
  return text === "{}" ? "success" : text;
}

function valueText(value: unknown): string {
  return cut(JSON.stringify(value) ?? "nothing");
}

function cut(text: string, length = MAX_VALUE): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
