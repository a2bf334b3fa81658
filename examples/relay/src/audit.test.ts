import { expect, test } from "vitest";
import { audit, type Refusal } from "./audit.js";

const refusal = (refused: string, mayHaveLanded = false) => ({
  refused,
  code: "conflict",
  mayHaveLanded,
});

function faults(receipts: string[], refusals: Refusal[], digest = "same"): string[] {
  return audit({ digest: "same", receipts, replicas: [{ name: "a", edits: 2, digest, refusals }] });
}

test("an edit is accounted for if it is in the tree or was refused", () => {
  expect(faults(["a-0"], [refusal("a-1")])).toEqual([]);
});

test("an edit that may have landed is accounted for either way", () => {
  expect(faults(["a-0"], [refusal("a-0", true), refusal("a-1", true)])).toEqual([]);
});

test.for<[string, string[], Refusal[]]>([
  ["a-1 is lost: neither in the tree nor refused.", ["a-0"], []],
  ["a-1 was refused, but is in the tree.", ["a-0", "a-1"], [refusal("a-1")]],
  ["a-1 was refused more than once.", ["a-0"], [refusal("a-1"), refusal("a-1")]],
  ["a got back b-0, which it never made.", ["a-0", "a-1"], [refusal("b-0")]],
  ["a-2 is in the tree, but nobody made it.", ["a-0", "a-1", "a-2"], []],
])("it finds that %s", ([fault, receipts, refusals]) => {
  expect(faults(receipts, refusals)).toEqual([fault]);
});

test("it finds a replica with another digest", () => {
  expect(faults(["a-0", "a-1"], [], "other")).toEqual(["a has another tree than the hub."]);
});
