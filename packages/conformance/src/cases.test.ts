import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../../testing/scratch";
import { packaged } from "./cases";
import { createAdapter, formatOutcome, loadCases, runCase } from "./index";
import { needsOf } from "./needs";
import { SPEC_VERSION } from "./protocol";
import { RULE, rules, specPages } from "./rules";

const cases = loadCases(undefined, { should: true });

test.each(cases.map((each) => [each.id, each]))("Copse passes %s", async (_, each) => {
  const outcome = await runCase(createAdapter(), each);
  expect(outcome.status, formatOutcome(outcome)).toBe("passed");
});

describe("the suite", () => {
  test("meets the schema, and is the same when loaded as anyone's", { tags: "slow" }, () => {
    const checked = loadCases(packaged("fixtures"), { should: true });
    const differing = cases.filter((each, at) => !isDeepStrictEqual({ ...each }, checked[at]));
    expect([checked.length, differing.map(({ id }) => id)]).toEqual([cases.length, []]);
  });

  test("has at least 300 cases, no two alike in ID or in content", () => {
    expect(cases.length).toBeGreaterThanOrEqual(300);
    expect(repeats(cases.map(({ id }) => id))).toEqual([]);
    expect(repeats(cases.map(({ given, steps }) => JSON.stringify([given, steps])))).toEqual([]);
  });

  test("has an expectation in every case", () => {
    const expects = (step) =>
      step.op === "diff" ||
      ["result", "error", "events", "eventCount", "sent", "refused", "reset"].some(
        (key) => key in step,
      );
    expect(cases.filter(({ steps, tree }) => !tree && !steps.some(expects))).toEqual([]);
  });

  test("has a case for every requirement, and cites no other", () => {
    const cited = new Set(cases.flatMap((each) => each.rules));
    expect([...cited].sort()).toEqual([...rules().keys()].sort());
    expect(cases.filter((each) => !each.rules.length)).toEqual([]);
  });

  test("has the cases of recommendations, and only those, in their own tier", () => {
    const isRecommended = (rule) => !rules().get(rule).includes("MUST");
    for (const { id, rules, tier } of cases) {
      expect(tier, id).toBe(rules.some(isRecommended) ? "should" : undefined);
    }
    expect(loadCases().map(({ id }) => id)).toEqual(
      cases.flatMap(({ id, tier }) => (tier ? [] : id)),
    );
  });

  test("passes no case to an adapter that refuses its request as unknown", () => {
    const mayBeUnknown = (step) =>
      [step, ...(step.or ?? [])].some(({ error }) => error === "invalid_argument");
    for (const { id, steps, tree } of cases) {
      const known = steps.filter((step) => !mayBeUnknown(step)).map(({ op }) => op);
      const unproven = steps.filter(
        ({ op }) => !known.includes(op) && !(tree && op === "children"),
      );
      expect(unproven, id).toEqual([]);
    }
  });

  test("is in files that any JSON library can load", () => {
    const depthOf = (value) =>
      Object(value) === value ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0;
    for (const name of readdirSync(packaged("fixtures"), { recursive: true })) {
      if (!name.endsWith(".json")) continue;
      const written = JSON.parse(readFileSync(packaged(`fixtures/${name}`), "utf8"));
      expect(depthOf(written), name).toBeLessThan(32);
      expect(JSON.stringify(written), name).not.toMatch(/(?<!\\)\\ud[89a-f]/);
    }
  });

  test("asks for just the capabilities that each case uses", () => {
    for (const { id, needs = [], steps } of cases) {
      expect([...needs].sort(), id).toEqual(needsOf(withRests(steps)).sort());
    }
  });

  test("expects digests that are the SHA-256 of canonical text, as written in the case", () => {
    const steps = cases.flatMap((each) => each.steps).filter(({ op }) => op === "digest");
    expect(steps.length).toBeGreaterThan(20);
    for (const { canonical, result } of steps) {
      expect(result).toBe(createHash("sha256").update(canonical).digest("hex"));
    }
  });
});

test("every MUST in the spec has an identifier of its own", () => {
  const pages = specPages();
  for (const page of pages) expect(page.replace(RULE, "")).not.toContain("MUST");
  expect(repeats(pages.flatMap((page) => [...page.matchAll(RULE)].map(([, id]) => id)))).toEqual(
    [],
  );
});

test("the spec and each of its schemas name the runner's version", () => {
  const read = (name) => readFileSync(packaged(`spec/${name}`), "utf8");
  expect(read("README.md")).toContain(`# The Copse specification, version ${SPEC_VERSION}\n`);
  for (const name of readdirSync(packaged("spec")).filter((each) => each.endsWith(".json"))) {
    expect(JSON.parse(read(name)).$comment, name).toBe(`Copse specification ${SPEC_VERSION}`);
  }
});

describe("loadCases", () => {
  const text = JSON.stringify([{ name: "empty", rules: [], steps: [{ op: "size", result: 1 }] }]);
  const save = (content) => {
    const folder = join(scratchFolder(), "mine");
    mkdirSync(folder);
    writeFileSync(join(folder, "cases.json"), content);
    return folder;
  };

  test.each([
    ["UTF-8", text],
    ["UTF-8 with a mark", `\ufeff${text}\r\n`],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ])("reads a folder or a file in %s", (_, content) => {
    const folder = save(content);
    expect(loadCases(folder).map(({ id }) => id)).toEqual(["mine/empty"]);
    expect(loadCases(join(folder, "cases.json"))).toEqual(loadCases(folder));
  });

  test.each([
    [text.slice(0, -1), /cases\.json is not JSON/],
    [text.replace('"result"', '"reslt"'), /cases\/0\/steps\/0 must NOT have additional/],
    [text.replace('"result":1', '"error":"not_fuond"'), /0\/error must be equal to one of/],
    [text.replace('"result":1', '"problem":"cylce"'), /0\/problem must be equal to one of/],
    [text.replace("1", '{"$repeat":["a"]}'), /cases\.json: .* in the place of a whole number/],
    [text.replace('{"op":"size","result":1}', '{"$each":[1,2,{"op":"sise"}]}'), /0\/op must be/],
    [Buffer.from([0x5b, 0xe9, 0x5d]), /cases\.json is not valid UTF-8/],
  ])("names the file and the fault in %s", (content, message) => {
    expect(() => loadCases(save(content))).toThrow(message);
  });
});

function withRests(steps) {
  return steps.flatMap((step) => [step, ...(step.or ?? []).flatMap(({ rest = [] }) => rest)]);
}

function repeats(items) {
  const seen = new Set();
  return items.filter((item) => seen.has(item) || !seen.add(item));
}
