export type SyncWork =
  | "a trip in 100,000 nodes"
  | "a trip in 1,000 nodes"
  | "a trip through Loro"
  | "10,000 offline edits"
  | "1,000 offline edits"
  | "10,000 edits in flight"
  | "1,000 edits in flight"
  | "a newcomer"
  | "parse";

/** Each work may take at most `limit` times as long as the one beside it. */
export const SYNC_ROWS: readonly { work: SyncWork; beside: SyncWork; limit: number }[] = [
  { work: "a trip in 100,000 nodes", beside: "a trip in 1,000 nodes", limit: 2 },
  { work: "a trip in 100,000 nodes", beside: "a trip through Loro", limit: 1 / 3 },
  { work: "10,000 offline edits", beside: "1,000 offline edits", limit: 15 },
  { work: "10,000 edits in flight", beside: "1,000 edits in flight", limit: 15 },
  { work: "a newcomer", beside: "parse", limit: 2 },
];
