import { NAIVE } from "./naive-adapter";

const { differ, landing, hub, replica } = NAIVE;

const diffing = (change) => ({
  differ: {
    diff(from, to) {
      return change(differ.diff.call(this, from, to));
    },
  },
});

/** Each fault of the naive adapter, with its capability and a requirement that a failure must cite. */
export const SYNC_FAULTS = {
  "a diff overlooks data": [
    "diffs",
    "diff-applies",
    {
      differ: {
        isSame: (...both) =>
          differ.isSame(...both.map((records) => records.map(({ data, ...rest }) => rest))),
      },
    },
  ],
  "a diff creates children before their parents": [
    "diffs",
    "diff-applies",
    diffing((ops) => [
      ...ops.filter(({ op }) => op === "delete"),
      ...ops.filter(({ op }) => op === "create").reverse(),
    ]),
  ],
  "a diff deletes without cascading": [
    "diffs",
    "diff-applies",
    diffing((ops) => ops.map(({ strategy, ...op }) => op)),
  ],
  "a diff rebuilds an equal tree": ["diffs", "diff-equal", { differ: { isSame: () => false } }],

  "before is tried first": [
    "hub",
    "land-after",
    {
      landing: {
        index: (tree, change) =>
          landing.index(tree, change.before === null ? change : { ...change, after: null }),
      },
    },
  ],
  "no after is taken for first": [
    "hub",
    "land-before",
    {
      landing: {
        index: (tree, change) => (change.after === null ? 0 : landing.index(tree, change)),
      },
    },
  ],
  "a set writes its data whole": [
    "hub",
    "land-fields",
    { landing: { merge: (_, wanted) => wanted } },
  ],
  "a delete overlooks new data": [
    "hub",
    "land-unseen",
    {
      landing: { wasSeen: (node, removed) => removed.some(({ id }) => id === node.id()) },
    },
  ],
  "a repeat lands again": ["hub", "hub-repeat", { hub: { isRepeat: () => false } }],
  "everyone hears of a refusal": [
    "hub",
    "hub-private",
    { hub: { shownTo: (_, entries) => entries } },
  ],
  "a hub is sure of runs that it forgot": ["hub", "hub-unsure", { hub: { isSure: () => true } }],
  "a hub ignores epochs": [
    "hub",
    "hub-reset",
    {
      hub: {
        isOnHistory({ version }) {
          return version <= this.state.at.version;
        },
      },
    },
  ],
  "a restart loses the runs": [
    "hub",
    "hub-restart",
    {
      hub: {
        start(request, state) {
          hub.start.call(this, request, state && { ...state, runs: [] });
        },
      },
    },
  ],
  "a read-only connection may write": [
    "hub",
    "hub-allow",
    {
      hub: {
        judge(proposal) {
          return hub.judge.call(this, proposal, {});
        },
      },
    },
  ],

  "neighbours are swapped": [
    "replica",
    "anchor-place",
    {
      landing: {
        neighbours(tree, id) {
          const { after, before } = landing.neighbours(tree, id);
          return { after: before, before: after };
        },
      },
    },
  ],
  "pending edits land by index": [
    "replica",
    "replica-view",
    {
      landing: {
        index: (tree, change) => landing.index(tree, { ...change, after: null, before: null }),
      },
    },
  ],
  "a hello names only the present run": [
    "replica",
    "replica-hello",
    {
      replica: {
        runs() {
          return [this.id];
        },
      },
    },
  ],
  "any welcome is taken": ["replica", "replica-session", { replica: { isAwaited: () => true } }],
  "a gap goes unnoticed": ["replica", "replica-gap", { replica: { runsOn: () => true } }],
  "a refusal is dropped": [
    "replica",
    "replica-refused",
    {
      replica: {
        end(proposal) {
          replica.end.call(this, proposal);
        },
      },
    },
  ],
  "proposals are always sent again": [
    "replica",
    "replica-outcomes",
    {
      replica: {
        settle(proposal, report) {
          replica.settle.call(this, proposal, report && { ...report, resend: true });
        },
      },
    },
  ],
  "a reset goes untold": [
    "replica",
    "replica-reset",
    {
      replica: {
        takeRecords(welcome) {
          return replica.takeRecords.call(this, { ...welcome, reset: false });
        },
      },
    },
  ],
};
