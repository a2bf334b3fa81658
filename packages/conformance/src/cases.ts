import { readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import Ajv from "ajv/dist/2020.js";
import type { Outline } from "./outline";
import type { Capability, Request } from "./protocol";
import { readTextFile } from "./text-file";

/** A request, and what to expect of its reply. */
export interface Step extends Request {
  /** The expected result. Not compared if left out. */
  readonly result?: unknown;
  /** The expected error code. Without it, the step must succeed. */
  readonly error?: string;
  /** A code expected among the problems, if the adapter reports any. */
  readonly problem?: string;
  /** The expected events. Not compared if left out. */
  readonly events?: readonly unknown[];
  /** How many events to expect, where their changes are free. Those are judged by applying them. */
  readonly eventCount?: number;
  /** The expected messages, which may be in the short form. Not compared if left out. */
  readonly sent?: readonly unknown[];
  /** The proposals that a replica is to hand back. None if left out. */
  readonly refused?: readonly unknown[];
  /** The tree that a replica is to hand back, as an outline or a document. None if left out. */
  readonly reset?: unknown;
}

/** One conformance case. */
export interface Case {
  /** Its topic, a slash and its name. */
  readonly id: string;
  /** States the behaviour. */
  readonly name: string;
  /** The identifiers of the requirements that it tests. */
  readonly rules: readonly string[];
  /** Capabilities without which it is skipped. */
  readonly needs?: readonly Capability[];
  /** The tree to start from. */
  readonly given?: Outline;
  /** What to send, in order. */
  readonly steps: readonly Step[];
  /** The tree expected after the steps. */
  readonly tree?: Outline;
}

/** A path inside this package. */
export function packaged(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

/**
 * The cases of the suite, or those in a fixture file or folder of your own.
 *
 * @throws If a file is not JSON, or doesn't match the fixture schema.
 */
export function loadCases(path: string = packaged("fixtures")): Case[] {
  const schema = JSON.parse(readTextFile(packaged("spec/fixture.schema.json")));
  const ajv = new Ajv();
  const matches = ajv.compile<Omit<Case, "id">[]>(schema);
  const files = statSync(path).isFile()
    ? [path]
    : readdirSync(path, { recursive: true, encoding: "utf8" })
        .filter((name) => name.endsWith(".json"))
        .sort()
        .map((name) => join(path, name));

  return files.flatMap((file) => {
    const text = readTextFile(file);
    let cases: unknown;
    try {
      cases = JSON.parse(text);
    } catch (error) {
      throw new Error(`${file} is not JSON: ${(error as Error).message}`);
    }
    if (!matches(cases)) {
      throw new Error(`${file}: ${ajv.errorsText(matches.errors, { dataVar: "cases" })}`);
    }
    return cases.map((each) => ({
      id: `${basename(dirname(resolve(file)))}/${each.name}`,
      ...each,
    }));
  });
}
