export { type Case, loadCases, type Step } from "./cases";
export { createAdapter } from "./copse-adapter";
export type { Outline } from "./outline";
export type { Adapter, Capability, Reply, Request } from "./protocol";
export { formatOutcome, formatReport } from "./report-text";
export { type Failure, type Outcome, runCase } from "./run-case";
export { type RandomOptions, runRandom } from "./run-random";
export { type Report, runSuite, type SuiteOptions } from "./run-suite";
