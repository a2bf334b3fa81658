// What a hub's word means for a pending proposal.
import type { Entry, ProposalId, Refusal, Report } from "../protocol/messages";

/** How a proposal ended. */
export type Outcome = "landed" | (Refusal & { readonly mayHaveLanded: boolean });

/** Gives a proposal's outcome, or `undefined` if it stays pending. */
export type Verdicts = (proposal: ProposalId) => Outcome | undefined;

const UNKNOWN: Outcome = {
  code: "conflict",
  message: "The hub cannot tell whether it has had this edit, so it was not sent again.",
  mayHaveLanded: true,
};

export function outcomeOf(refusal: Refusal | undefined): Outcome {
  return refusal
    ? { code: refusal.code, message: refusal.message, mayHaveLanded: false }
    : "landed";
}

export function verdictsOfEntries<T>(entries: readonly Entry<T>[]): Verdicts {
  const outcomes = new Map<string, Outcome>();
  const lastOfRun = new Map<string, number>();
  for (const { run, seq, refusal } of entries) {
    if (run === undefined || seq === undefined) continue;
    outcomes.set(`${run} ${seq}`, outcomeOf(refusal));
    lastOfRun.set(run, seq);
  }
  return ({ run, seq }) => {
    if (seq > (lastOfRun.get(run) ?? 0)) return undefined;
    // Another start from the same save may have given it up, and gone on with the next.
    return outcomes.get(`${run} ${seq}`) ?? UNKNOWN;
  };
}

export function verdictsOfReports(reports: readonly Report[]): Verdicts {
  const byRun = new Map(reports.map((report) => [report.run, report]));
  const refusals = new Map(
    reports.flatMap(({ run, refusals }) => refusals.map((each) => [`${run} ${each.seq}`, each])),
  );
  return ({ run, seq }) => {
    const report = byRun.get(run);
    if (!report || seq < report.first) return UNKNOWN;
    if (seq <= report.last) return outcomeOf(refusals.get(`${run} ${seq}`));
    return report.resend ? undefined : UNKNOWN;
  };
}
