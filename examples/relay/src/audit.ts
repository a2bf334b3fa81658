export interface Refusal {
  /** The edit's receipt. */
  refused: string;
  code: string;
  mayHaveLanded: boolean;
}

/** How a relay ended. */
export interface Ending {
  /** The hub's digest. */
  digest: string;
  /** The receipts in the hub's tree. */
  receipts: string[];
  replicas: { name: string; edits: number; digest: string; refusals: Refusal[] }[];
}

/** Lists all that is wrong with an ending: a tree that differs, or an edit not accounted for. */
export function audit({ digest, receipts, replicas }: Ending): string[] {
  const faults: string[] = [];
  const unclaimed = new Set(receipts);

  for (const replica of replicas) {
    const { name, edits, refusals } = replica;
    if (replica.digest !== digest) faults.push(`${name} has another tree than the hub.`);

    const made = Array.from({ length: edits }, (_, k) => `${name}-${k}`);
    for (const receipt of made) {
      const fault = judge(
        unclaimed.delete(receipt),
        refusals.filter(({ refused }) => refused === receipt),
      );
      if (fault) faults.push(`${receipt} ${fault}.`);
    }
    for (const { refused } of refusals) {
      if (!made.includes(refused)) faults.push(`${name} got back ${refused}, which it never made.`);
    }
  }
  for (const receipt of unclaimed) faults.push(`${receipt} is in the tree, but nobody made it.`);
  return faults;
}

function judge(isInTree: boolean, [refusal, repeat]: Refusal[]): string | undefined {
  if (repeat) return "was refused more than once";
  if (!refusal) return isInTree ? undefined : "is lost: neither in the tree nor refused";
  if (isInTree && !refusal.mayHaveLanded) return "was refused, but is in the tree";
  return undefined;
}
