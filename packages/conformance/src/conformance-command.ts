import { constants } from "node:os";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { version } from "../package.json";
import { AdapterProcess, Timeout } from "./adapter-process";
import { loadCases } from "./cases";
import { copySuite } from "./copy-suite";
import { readKnownFailures, updateKnownFailures } from "./known-failures";
import { print, save } from "./output";
import type { Adapter } from "./protocol";
import { formatJunit } from "./report-junit";
import { formatReport, printable } from "./report-text";
import { runRandom } from "./run-random";
import { allOutcomes, type Report, runSuite } from "./run-suite";

interface Flags {
  only?: string[];
  skip?: string[];
  knownFailures?: string;
  writeKnownFailures?: string;
  strict?: boolean;
  fixtures?: string;
  copy?: string;
  random?: number;
  seed?: number;
  timeout: number;
  junit?: string;
  json?: boolean;
}

/** `copse-conformance`. Sets the exit code: 0 for a pass, 1 for failures, 2 if it couldn't run. */
export async function main(): Promise<void> {
  try {
    process.exitCode = await run();
  } catch (error) {
    console.error(printable((error as Error).message));
    process.exitCode = 2;
  }
}

async function run(): Promise<number> {
  // Commander can't wait for a write, or learn that it failed.
  let helpOrVersion = "";
  const program = describeCommand().configureOutput({
    writeOut: (text) => (helpOrVersion += text),
  });
  try {
    program.parse();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (helpOrVersion) await print(helpOrVersion);
    return error.exitCode ? 2 : 0;
  }
  const flags = program.opts<Flags>();
  if (flags.copy !== undefined) {
    if (program.args.length) throw new Error("--copy runs no adapter, so it takes no COMMAND.");
    await copySuite(flags.copy);
    return 0;
  }
  if (!program.args.length) throw new Error("Give the adapter's COMMAND, after --.");
  if (flags.seed !== undefined && !flags.random) throw new Error("--seed goes with --random.");
  const report = await withAdapter(program.args, flags);

  const text = flags.json ? printable(JSON.stringify(report, null, 2)) : formatReport(report);
  try {
    await print(`${text}\n`);
  } finally {
    if (flags.junit) await save(flags.junit, formatJunit(report));
  }
  if (allOutcomes(report).every(({ status }) => status === "skipped")) {
    throw new Error("No case ran, as all were skipped.");
  }
  return report.failed && flags.writeKnownFailures === undefined ? 1 : 0;
}

function describeCommand(): Command {
  const collect = (glob: string, globs: string[] = []) => [...globs, glob];
  return new Command("copse-conformance")
    .description(
      "Runs the Copse conformance suite against an adapter: any program that speaks JSON Lines.",
    )
    .version(version)
    .usage("[options] -- COMMAND...")
    .argument("[COMMAND...]", "the adapter and its arguments")
    .option("--only <glob>", "run only these cases, topics or rules (repeatable)", collect)
    .option("--skip <glob>", "report these cases, topics or rules as skipped (repeatable)", collect)
    .option("--known-failures <file>", "IDs of cases that are known to fail, one a line")
    .addOption(
      new Option(
        "--write-known-failures <file>",
        "bring that file up to date with this run, and exit with 0",
      ).conflicts("knownFailures"),
    )
    .option("--strict", "count recommendations (SHOULD) as requirements")
    .option("--fixtures <path>", "run this fixture file or folder in place of the suite")
    .addOption(
      new Option("--random <count>", "compare random sequences with Copse in place of the suite")
        .argParser(
          number("a whole number from 1", (value) => Number.isSafeInteger(value) && value > 0),
        )
        .conflicts(["only", "skip", "knownFailures", "writeKnownFailures", "fixtures"]),
    )
    .option(
      "--seed <number>",
      "the seed for --random (default: 1)",
      number("a whole number from 0", (value) => Number.isSafeInteger(value) && value >= 0),
    )
    .option(
      "--timeout <seconds>",
      "how long to wait for each reply",
      number("a number of seconds above 0", (value) => value > 0 && value < 1e6),
      5,
    )
    .option("--junit <file>", "also write a JUnit XML report")
    .option("--json", "print the report as one JSON object")
    .option("--copy <folder>", "copy the fixtures and the spec there, and run nothing")
    .addHelpText(
      "after",
      `
Exits with 0 for a pass, 1 for failures, and 2 if it couldn't run or ran nothing.

Examples:
  copse-conformance -- copse-adapter
  copse-conformance --only 'delete-*' -- python3 adapter.py
  copse-conformance --only move-cycle --strict -- python3 adapter.py
  copse-conformance --random 1000 --seed 7 -- ./target/release/adapter`,
    )
    .passThroughOptions()
    .exitOverride();
}

function number(what: string, isValid: (value: number) => boolean): (text: string) => number {
  return (text) => {
    if (text.trim() && isValid(Number(text))) return Number(text);
    throw new InvalidArgumentError(`It must be ${what}.`);
  };
}

/** Runs what the flags ask for, and leaves no process behind however the run ends. */
async function withAdapter(command: string[], flags: Flags): Promise<Report> {
  const child = new AdapterProcess(command, flags.timeout * 1000);
  process.on("exit", () => child.kill());
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(name, () => process.exit(128 + constants.signals[name]));
  }
  const { adapter, signal } = givingUp(child.send);
  try {
    if (flags.random) {
      return await runRandom(adapter, { count: flags.random, seed: flags.seed, signal });
    }
    return await runCases(adapter, flags, signal);
  } finally {
    await child.stop();
  }
}

async function runCases(adapter: Adapter, flags: Flags, signal: AbortSignal): Promise<Report> {
  const { only, skip, strict, writeKnownFailures } = flags;
  const cases = loadCases(flags.fixtures, { should: true });
  const knownFailures = flags.knownFailures ? readKnownFailures(flags.knownFailures) : [];
  const report = await runSuite(adapter, { cases, only, skip, knownFailures, strict, signal });
  if (writeKnownFailures !== undefined) {
    await updateKnownFailures(writeKnownFailures, cases, report);
  }
  return report;
}

/** Aborts once an adapter hangs twice with no real answer between, or the run would take an hour. */
function givingUp(send: Adapter): { adapter: Adapter; signal: AbortSignal } {
  const controller = new AbortController();
  let hangs = 0;
  let everAnswered = false;
  const adapter: Adapter = async (request) => {
    const isOpening = request.op === "hello" || request.op === "new";
    try {
      const reply = await send(request);
      if (!isOpening) [hangs, everAnswered] = [0, true];
      return reply;
    } catch (error) {
      // One that has answered before, and still opens a case, only hangs on some requests.
      if (error instanceof Timeout && (isOpening || !everAnswered) && ++hangs === 2) {
        controller.abort(new Error(`Gave up, as the adapter keeps hanging. ${error.message}`));
      }
      throw error;
    }
  };
  return { adapter, signal: controller.signal };
}
