import type { Step } from "./cases";
import type { Capability } from "./protocol";

const TESTS: Record<Capability, (step: Step) => boolean> = {
  events: (step) => "events" in step || "eventCount" in step,
  patches: ({ op }) => op === "apply" || op === "patch",
  digests: ({ op, json }) => op === "digest" || (op === "patch" && "base" in Object(json)),
  diffs: ({ op }) => op === "diff",
  hub: ({ op }) => op === "hub",
  replica: ({ op }) => op === "replica",
};

/** The capabilities that some steps call on. */
export function needsOf(steps: readonly Step[]): Capability[] {
  return (Object.keys(TESTS) as Capability[]).filter((need) => steps.some(TESTS[need]));
}
