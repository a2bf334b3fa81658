import { readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import Ajv from "ajv/dist/2020.js";
import { expand } from "./expand";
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
  /** The codes of the problems, which the adapter must then report, each once. */
  readonly problems?: readonly string[];
  /** For a digest, the text that it is the hash of. */
  readonly canonical?: string;
  /** For a diff, the most ops that it may have. */
  readonly maxOps?: number;
  /** Other replies that the spec allows. */
  readonly or?: readonly {
    /** As in a step. */
    readonly error?: string;
    /** As in a step. */
    readonly problem?: string;
    /** As in a step. */
    readonly result?: unknown;
    /** The steps that replace the case's remaining ones after this reply. */
    readonly rest?: readonly Step[];
  }[];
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
  /** Marks the case of a recommendation, which fails a run only if that is strict. */
  readonly tier?: "should";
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
 * The cases of the suite, or those in a fixture file or folder of your own, with their shorthands
 * written out. The cases of recommendations are left out unless `should` is true.
 *
 * @throws If a file is not JSON, or doesn't match the fixture schema.
 */
export function loadCases(
  path?: string,
  { should = false }: { readonly should?: boolean } = {},
): Case[] {
  // To check and expand the whole suite would take seconds at each start. Its own tests do that.
  const isOwn = path === undefined;
  return filesIn(path ?? packaged("fixtures")).flatMap((file) => {
    const topic = basename(dirname(resolve(file)));
    const fixture: Fixture = isOwn ? JSON.parse(readTextFile(file)) : readFixture(file);
    const cases = fixture
      .filter(({ tier }) => should || tier !== "should")
      .map((each) => ({ id: `${topic}/${each.name}`, ...each }));
    return isOwn ? cases.map(expandedOnDemand) : cases;
  });
}

function filesIn(path: string): string[] {
  if (statSync(path).isFile()) return [path];
  return readdirSync(path, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".json"))
    .sort()
    .map((name) => join(path, name));
}

function expandedOnDemand(written: Case): Case {
  const lazy = { ...written };
  let expanded: Case | undefined;
  for (const field of ["given", "steps", "tree"] as const) {
    if (!(field in written)) continue;
    Object.defineProperty(lazy, field, {
      get() {
        expanded ??= expand(written);
        return expanded[field];
      },
    });
  }
  return lazy;
}

type Fixture = Omit<Case, "id">[];

function readFixture(file: string): Fixture {
  const text = readTextFile(file);
  let written: unknown;
  try {
    written = JSON.parse(text);
  } catch (error) {
    throw new Error(`${file} is not JSON: ${(error as Error).message}`);
  }
  try {
    // The schema can't see inside a shorthand, so what that stands for is checked too.
    return checked(expand(checked(written)));
  } catch (error) {
    throw new Error(`${file}: ${(error as Error).message}`);
  }
}

let ajv: Ajv | undefined;

function checked(cases: unknown): Fixture {
  ajv ??= new Ajv().addSchema(JSON.parse(readTextFile(packaged("spec/fixture.schema.json"))));
  if (ajv.validate<Fixture>("urn:copse:fixture", cases)) return cases;
  throw new Error(ajv.errorsText(ajv.errors, { dataVar: "cases" }));
}
